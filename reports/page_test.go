package reports_test

import (
	"context"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/thermofit/thermofit/fit"
	"github.com/thermofit/thermofit/reports"
)

func pageOf(t *testing.T, stages ...reports.Stage) string {
	t.Helper()
	return contents(t, write(t, sampleResults(stages...), reports.HTML))["report.html"]
}

func TestThePageOpensWithPicturesAndNeedsNothingElse(t *testing.T) {
	page := pageOf(t, sampleStage("nrtl", 1))
	rest := page
	for _, next := range []string{
		"Read the warning below", "0.38 %", "<svg", "<details>", "a_21 is not determined", "b_21", "<h2>Sources", "1.2.3",
		"9223372036854775809", "2c26b46b68ff", "- name: nrtl",
	} {
		_, after, found := strings.Cut(rest, next)
		if !found {
			t.Fatalf("%q is missing or out of order", next)
		}
		rest = after
	}
	if outside := regexp.MustCompile(`<script|src=|url\(|@import|href="[^#d]`).FindString(page); outside != "" {
		t.Errorf("the page has %s", outside)
	}
	for _, link := range regexp.MustCompile(`href="#([^"]*)"`).FindAllStringSubmatch(page, -1) {
		if strings.Count(page, `id="`+link[1]+`"`) != 1 {
			t.Errorf("the link to %s has no one target", link[1])
		}
	}
}

func TestTheHeadlineHasTheToneOfTheWorstNews(t *testing.T) {
	good := reports.Stage{Name: "a", Status: reports.Converged}
	failed := reports.Stage{Name: "b", Status: reports.Failed, Error: "why"}
	doubted := good
	doubted.Findings = []reports.Finding{
		{Severity: reports.Problem}, {Severity: reports.Warning}, {Severity: reports.Warning}, {Severity: reports.Note},
	}
	for want, stages := range map[string][]reports.Stage{
		`warning">There are no results to report.<`:      nil,
		`good">The stage converged.<`:                    {good},
		`good">All 2 stages converged.<`:                 {good, good},
		`problem">Of 2 stages, 1 converged, 1 failed.<`:  {good, failed},
		`good">All 13 calculations converged.<`:          batchResults(13).Stages,
		`problem">The stage converged. Read the problem`: {doubted},
	} {
		if page := pageOf(t, stages...); !strings.Contains(page, `headline `+want) {
			t.Errorf("got %s, want %s", regexp.MustCompile(`class="headline.*`).FindString(page), want)
		}
	}
}

// layoutProbe is added to a copy of the page. It lists what is wrong at a wide and at a narrow width.
const layoutProbe = `<script>
const faults = [], source = document.documentElement.outerHTML.replace(/<script>[^]*/, "");
let waiting = 2;
for (const width of [1400, 360]) {
  const frame = document.createElement("iframe");
  Object.assign(frame, {width, height: 800, srcdoc: source, onload() {
    const page = frame.contentDocument, figures = page.querySelectorAll("figure svg");
    const first = page.querySelector(".card p:last-child").getBoundingClientRect();
    if (first.bottom > 800) faults.push(width + ": the first deviations are off the screen");
    for (const table of page.querySelectorAll("aside table")) {
      if (table.getBoundingClientRect().right > width) faults.push(width + ": deviations are cut off");
    }
    for (const details of page.querySelectorAll("details")) details.open = true;
    if (page.documentElement.scrollWidth > width) faults.push(width + ": the page scrolls sideways");
    if (figures.length == 0) faults.push(width + ": no figures");
    for (const figure of figures) {
      const box = figure.getBoundingClientRect();
      if (box.width < 280 || box.height < 200) faults.push(width + ": a figure is too small");
      for (const label of figure.querySelectorAll("text")) {
        const at = label.getBoundingClientRect();
        const beyond = Math.max(box.left - at.left, at.right - box.right, box.top - at.top, at.bottom - box.bottom);
        if (beyond > 2) faults.push(width + ": cut off: " + label.textContent);
      }
    }
    if (--waiting == 0) document.body.textContent = "faults: [" + faults.join("; ") + "] end";
  }});
  document.body.append(frame);
}
</script>`

func findChromium(t *testing.T) string {
	t.Helper()
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skip("there is no Chromium")
	return ""
}

func TestChromiumShowsEveryFigureWholeWideAndNarrow(t *testing.T) {
	browser := findChromium(t)
	results, _ := everyKind()
	page := filepath.Join(t.TempDir(), "probe.html")
	text := pageOf(t, results.Stages[0], results.Stages[2], sampleStage("nrtl", 1)) + layoutProbe
	if err := os.WriteFile(page, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	// The sandbox cannot start as root, which tests in a container often are.
	shown := string(must(exec.CommandContext(ctx, browser,
		"--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
		"--user-data-dir="+t.TempDir(), "--dump-dom", "file://"+filepath.ToSlash(page)).Output()))
	if _, body, _ := strings.Cut(shown, "<body>"); !strings.HasPrefix(body, "faults: [] end") {
		t.Error(html.UnescapeString(body[:min(len(body), 1000)]))
	}
}

func TestAStageOfSeveralSystemsIsNotHeadedAsOneMixture(t *testing.T) {
	systems := []fit.System{systemOf("pc-saft", "ethane+heptane"), systemOf("pc-saft", "propane+heptane")}
	problem := fit.Problem{Systems: systems}
	page := pageOf(t, resultsOf(must(problem.Compare())).Stages...)
	if !strings.Contains(html.UnescapeString(page), "pc-saft for ethane + heptane, propane + heptane") {
		t.Errorf("got %s", regexp.MustCompile(`subtitle.*`).FindString(page))
	}
}
