package typeset

import "testing"

func TestSymbolsAreTypesetAndOtherWordsAreLeft(t *testing.T) {
	for text, want := range map[string]string{
		"HE calc [J/mol]":           "H<sup>E</sup> calc [J/mol]",
		"x1, y1 (1-butanol)":        "x<sub>1</sub>, y<sub>1</sub> (1-butanol)",
		"x2_II gamma1_inf gamma2":   "x<sub>2</sub><sup>II</sup> γ<sub>1</sub><sup>∞</sup> γ<sub>2</sub>",
		"u(rho_liq), dHvap":         "u(ρ<sub>liq</sub>), ΔH<sub>vap</sub>",
		"H^E, γ_1^∞, P_{sat, HE}":   "H<sup>E</sup>, γ<sub>1</sub><sup>∞</sup>, P<sub>sat, HE</sub>",
		"alpha_12, k_ij":            "α<sub>12</sub>, k<sub>ij</sub>",
		"ethanol+water_he_298K <b>": "ethanol+water_he_298K &lt;b&gt;",
		"THE run_2, R134a, beta":    "THE run_2, R134a, beta",
		Equation("Σ_j τ_{ij}^2.5"):  "Σ<sub>j</sub> τ<sub>ij</sub><sup>2.5</sup>",
	} {
		if got := Label(text).HTML(); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestLaTeXObeysNothingInTheText(t *testing.T) {
	for text, want := range map[string]string{
		`\input{x} 5 % & a_b_c_d`: `\textbackslash{}input\{x\} 5 \% \& a\_b\_c\_d`,
		"HE/(J/mol)":              `\textit{H}\textsuperscript{E}/(J/mol)`,
		"gamma1":                  `$\gamma$\textsubscript{1}`,
	} {
		if got := Label(text).LaTeX(); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}
