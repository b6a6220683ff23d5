package pipeline_test

import (
	"strings"
	"testing"
)

func TestBadInputNamesItsLine(t *testing.T) {
	// This is line 3, and each case begins on line 4.
	const load = "\n- {name: data, load: {files: ['bundled:mixtures/ethanol+water_vle_323K*']}}\n"
	cases := []struct{ name, stages, want string }{
		{"unknown key", "- {name: a, fit: {data: [data], modle: nrtl}}", `:4: |"modle"|"model"`},
		{"unknown model", "- {name: a, fit: {data: [data], model: nrlt}}", `:4: |"nrtl"`},
		{"no model", "- {name: a, fit: {data: [data]}}", ":4: the key model is missing"},
		{"unknown stage", "- {name: a, fit: {data: [date], model: nrtl}}", `:4: unknown stage "date"|"data"`},
		{"wrong kind of stage", "- {name: a, fit: {data: [data], model: nrtl, from: data}}", `:4: |"data" is a load stage`},
		{"unknown compound", "- {name: a, fit: {data: [data], model: nrtl, components: [ethanoll, water]}}",
			`:4: |"ethanol"`},
		{"other compounds", "- {name: a, fit: {data: [data], model: nrtl, components: [methanol, water]}}",
			":4: there are no data on methanol + water"},
		{"unknown parameter", "- name: a\n  fit:\n    data: [data]\n    model: ecalm\n    parameters:\n      water.k: 3",
			`:9: |"water.K"`},
		{"misplaced parameter", "- {name: a, fit: {data: [data], model: nrtl, parameters: {k_ij: 0.1}}}",
			`:4: model nrtl has no parameter "k_ij"`},
		{"parameter twice", "- {name: a, fit: {data: [data], model: ecalm, parameters: {water.K: 1, H2O.K: 2}}}",
			":4: |also set"},
		{"start outside bounds", "- name: a\n  fit:\n    data: [data]\n    model: ecalm\n    parameters:\n      " +
			"water.K: {start: 9, min: 1, max: 5}", ":9: |outside its bounds"},
		{"unit on a parameter", "- {name: a, fit: {data: [data], model: ecalm, parameters: {water.dH: -20 kJ/mol}}}",
			":4: |bare number"},
		{"unknown option", "- {name: a, fit: {data: [data], model: nrtl, options: {vapor: ideal}}}", `:4: |"vapour"`},
		{"unknown choice", "- {name: a, fit: {data: [data], model: nrtl, options: {vapour: viral}}}", `:4: |"virial"`},
		{"uncertainty without unit", "- {name: a, fit: {data: [data], model: nrtl, uncertainty: {P: 3}}}",
			":4: uncertainty of P|unit"},
		{"property that the data lack", "- {name: a, fit: {data: [data], model: nrtl, properties: [HE]}}", ":4: |HE"},
		{"unknown weight", "- {name: a, fit: {data: [data], model: nrtl, weights: {other: 2}}}", `:4: |"other"`},
		{"comparison without values", "- {name: a, compare: {data: [data], model: calm, options: {dominant: water}}}",
			":4: |no value for water.K"},
		{"cycle", "- {name: a, fit: {data: [data], model: nrtl, from: b}}\n- {name: b, fit: {data: [data], from: a}}",
			":4: |a → b → a"},
		{"values of another model", "- {name: a, fit: {data: [data], model: nrtl}}\n- {name: b, fit: {data: [data], " +
			"model: wilson, from: a}}", ":5: |mean something else"},
		{"name twice", "- {name: data, fit: {data: [data], model: nrtl}}", ":4: |line 3"},
		{"name that is a path", "- {name: ../a, report: {}}", ":4: |cannot name a stage"},
		{"two kinds", "- {name: a, report: {}, fit: {data: [data], model: nrtl}}", ":4: |fit and report"},
		{"missing file", "- {name: a, load: {files: [absent.csv]}}", ":4: |absent.csv"},
		{"missing unit", "- {name: a, load: {files: [no-unit.csv]}}", "no-unit.csv:3|units"},
		{"fraction above 1", "- {name: a, load: {files: [fraction.csv]}}", "fraction.csv:5|1.2"},
		{"more parameters than points",
			"- {name: few, load: {files: [few.csv]}}\n- {name: a, fit: {data: [few], model: ecalm}}",
			":5: 9 free parameters cannot be fitted to 2 points"},
		{"range without unit", "- {name: a, load: {files: [few.csv], where: {T: [280, 380]}}}", ":4: |unit"},
		{"nothing in range", "- {name: a, load: {files: [few.csv], where: {T: [380 K, 390 K]}}}", ":4: |without data"},
		{"range of another quantity", "- {name: a, load: {files: [few.csv], where: {HE: {max: 5 J/mol}}}}",
			":4: none of the data have HE"},
		{"compound without data", "- {name: a, fit: {data: [data], model: saft-hs, components: [ethanol, water, benzene]}}",
			":4: no data are on benzene"},
		{"several systems", "- {name: all, load: {files: ['bundled:mixtures/*water_vle*']}}\n- {name: a, fit: {data: " +
			"[all], model: nrtl}}", ":5: |each: system"},
		{"export of another model", "- {name: a, fit: {data: [data], model: nrtl}}\n- {name: b, report: {formats: [feos]}}",
			":5: |pc-saft"},
		{"temperature without unit",
			"- {name: a, fit: {data: [data], model: nrtl}}\n- {name: b, predict: {from: a, T: [300]}}", ":5: T: |unit"},
		{"composition above 1", "- {name: a, fit: {data: [data], model: nrtl}}\n- {name: b, predict: {from: a, T: 300 " +
			"K, x: [1.5]}}", ":5: x holds 1.5"},
		{"misspelt entry of compounds", "- {name: a, fit: {data: [data], model: nrtl}}\ncompounds: {ethanl: {r: 2}}",
			`:5: |"ethanl"|"ethanol"`},
		{"temperature without an export",
			"- {name: a, fit: {data: [data], model: nrtl}}\n- {name: b, report: {temperature: 300 K}}", ":5: |predict"},
		{"sheets of no workbook", "- {name: a, load: {files: [few.csv], sheets: [Run 2]}}", ":4: sheets has no effect"},
		{"reduced temperature of a mixture", "- {name: a, load: {files: [few.csv], where: {Tr: [0.5, 0.9]}}}",
			":4: |ethanol + water is a mixture"},
		{"missing parameter file", "- {name: a, predict: {from: absent.json, T: 300 K}}", ":4: |absent.json"},
	}
	files := newFolder(t)
	const head = "# kind: vle\n# components: ethanol, water\n"
	files.write("no-unit.csv", head+"T [K],P,x1\n323.15,20,0.2\n")
	files.write("fraction.csv", head+"T [K],P [kPa],x1\n323.15,20,0.1\n323.15,20,1.2\n")
	files.write("few.csv", head+"T [K],P [kPa],x1\n323.15,20,0.1\n323.15,24,0.2\n")
	for _, c := range cases {
		_, err := files.open(load + c.stages)
		if err == nil {
			t.Errorf("%s: no error", c.name)
			continue
		}
		for part := range strings.SplitSeq(c.want, "|") {
			if !strings.Contains(err.Error(), part) {
				t.Errorf("%s: the error lacks %q: %v", c.name, part, err)
			}
		}
	}
}
