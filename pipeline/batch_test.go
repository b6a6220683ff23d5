package pipeline_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/thermofit/thermofit/pipeline"
	"github.com/thermofit/thermofit/reports"
)

const batch = `
- {name: data, load: {files: [tables/*.csv]}}
- {name: fits, fit: {data: [data], each: file, ` + asMargules + `}}
- {name: report, report: {formats: [csv, xlsx]}}`

// withTables has the files tables/00.csv and so on, of which number i has a = (i+1)/20.
func withTables(t *testing.T, count int) folder {
	f := newFolder(t)
	for i := range count {
		f.write(fmt.Sprintf("tables/%02d.csv", i), margules(fmt.Sprintf("light%d, heavy%d", i, i), float64(i+1)/20))
	}
	return f
}

func wantComputed(t *testing.T, run finished, want ...string) {
	t.Helper()
	if !slices.Equal(run.computed, want) {
		t.Errorf("the run computed %v, want %v", run.computed, want)
	}
}

func TestBadMembersDoNotStopABatch(t *testing.T) {
	f := withTables(t, 15)
	f.write("tables/unreadable.csv", "# kind: vle\n# components: a, b\nT [K],P [kPa],x1\n300,10,1.5\n")
	f.write("tables/no-ends.csv", "# kind: vle\n# components: a, b\nT [K],P [kPa],x1\n300,10,0.5\n300,11,0.6\n")
	run := f.run(batch)
	for i := range 15 {
		wantClose(t, "a_12", float64(run.parameter(fmt.Sprintf("fits/%02d", i), "a_12").Value), float64(i+1)/20, 1e-8)
	}
	failures := run.Failures()
	if len(failures) != 2 || !strings.Contains(failures[0].Error, "no row for pure a") ||
		!strings.Contains(failures[1].Error, "unreadable.csv:4") {
		t.Errorf("the failures are %+v", failures)
	}
	summary := run.stage("fits")
	members := summary.Sections[0].Tables[0].Columns[0].Text
	if len(members) != 17 || !strings.Contains(summary.Verdict, "15 of 17 converged") {
		t.Errorf("the summary says %q of %v", summary.Verdict, members)
	}
	if pooled := summary.Deviations[0]; pooled.Points != 15*9 {
		t.Errorf("the pooled deviation is %+v", pooled)
	}
}

func TestBatchBySystemGathersFilesInEitherOrder(t *testing.T) {
	f := withTables(t, 2)
	f.write("tables/again.csv", margules("heavy1, light1", 0.1))
	run := f.run(strings.Replace(batch, "each: file", "each: system", 1) + `
- {name: check, compare: {data: [data], each: system, from: fits}}`)
	if points := run.stage("fits/light1+heavy1").Deviations[0].Points; points != 18 {
		t.Errorf("the system has %d pressures", points)
	}
	wantClose(t, "the inherited a_12", float64(run.parameter("check/light0+heavy0", "a_12").Value), 0.05, 1e-8)
}

func TestRerunRepeatsOnlyWhatChanged(t *testing.T) {
	f := withTables(t, 3)
	all := []string{"fits/00", "fits/01", "fits/02"}
	wantComputed(t, f.run(batch), all...)
	first := f.read("out/results.json")
	if wantComputed(t, f.run(batch)); f.read("out/results.json") != first {
		t.Error("kept stages give another results.json")
	}
	wantComputed(t, f.run("\n# A comment moves every line.\n"+batch))
	wantComputed(t, f.runWith(batch, pipeline.RunOptions{Force: true}), all...)
	wantComputed(t, f.run(batch+"\nseed: 7"), all...)
	wantComputed(t, f.run(strings.Replace(batch, "a_21: 0", "a_21: 0.01", 1)), all...)
	wantComputed(t, f.run(strings.Replace(batch, "*.csv]", "*.csv], where: {P: {min: 1 kPa}}", 1)), all...)
	wantComputed(t, f.run(batch+"\ncompounds: {light2: {r: 2}}"), "fits/02")

	f.write("tables/01.csv", margules("light1, heavy1", 0.9))
	changed := f.run(batch)
	wantComputed(t, changed, "fits/01")
	wantClose(t, "a_12", float64(changed.parameter("fits/01", "a_12").Value), 0.9, 1e-8)
}

func TestChangeReachesTheStagesThatInherit(t *testing.T) {
	const later = `
- {name: check, compare: {data: [data], from: nrtl}}
- {name: curves, predict: {from: nrtl, T: 340 K}}`
	f := newFolder(t)
	f.run(ethanolWater + later)
	whole := f.read("out/results.json")
	wantComputed(t, f.run(strings.Replace(ethanolWater, "model: nrtl", "model: nrtl, loss: huber", 1)+later), "check",
		"curves", "nrtl")

	// The bands of a prediction need the fit's covariance, which is not kept.
	resumed := newFolder(t)
	resumed.run(ethanolWater)
	if wantComputed(t, resumed.run(ethanolWater+later), "check", "curves"); resumed.read("out/results.json") != whole {
		t.Error("a prediction from a kept fit differs")
	}
}

func TestChangeInACompanionFileIsNoticed(t *testing.T) {
	const stages = `
- {name: data, load: {files: [1.csv], components: [ethanol, water]}}
- {name: ideal, compare: {data: data, model: wilson}}`
	f := newFolder(t)
	f.write("1.csv", "T [K],P [kPa],x1\n323.15,27,0.2\n")
	f.write("1_info.txt", "Title: Isothermal P-T-X Data : ETHANOL + WATER at 323.15K\n")
	before := f.run(stages).objective("ideal")
	f.write("1_info.txt", "Title: Isothermal P-T-X Data : WATER + ETHANOL at 323.15K\n")
	if after := f.run(stages).objective("ideal"); after == before {
		t.Errorf("the objective stays %g with the compounds turned round", after)
	}
}

func TestDamagedEntryIsComputedAgain(t *testing.T) {
	f := withTables(t, 3)
	f.run(batch)
	whole := f.read("out/results.json")
	entries, err := os.ReadDir(filepath.Join(f.path, "out", ".cache"))
	if err != nil {
		t.Fatal(err)
	}
	cut, altered := "out/.cache/"+entries[0].Name(), "out/.cache/"+entries[1].Name()
	f.write(cut, f.read(cut)[:200])
	f.write(altered, strings.Replace(f.read(altered), `"value":0`, `"value":1`, 1))
	if computed := f.run(batch).computed; len(computed) != 2 || f.read("out/results.json") != whole {
		t.Errorf("the run computed %v, or its results differ", computed)
	}
}

func TestShardsAddUpToThePlainRun(t *testing.T) {
	plain := withTables(t, 14)
	plain.run(batch)
	f := withTables(t, 14)
	var computed []string
	for index := 1; index <= 3; index++ {
		shard := f.runWith(batch, pipeline.RunOptions{Shard: pipeline.Shard{Index: index, Count: 3}})
		computed = append(computed, shard.computed...)
		if len(shard.computed) < 4 || len(shard.Files) > 0 {
			t.Errorf("shard %d computed %v and wrote %v", index, shard.computed, shard.Files)
		}
	}
	assembled := f.run(batch)
	if wantComputed(t, assembled); len(computed) != 14 || f.read("out/results.json") != plain.read("out/results.json") {
		t.Errorf("the shards computed %v, or their results differ", computed)
	}
	if status := assembled.stage("report").Status; status != reports.Done {
		t.Errorf("the report is %s", status)
	}
}
