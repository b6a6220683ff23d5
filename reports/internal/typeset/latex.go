package typeset

import (
	"strings"

	"github.com/thermofit/thermofit/internal/text/lazy"
)

// inLaTeX has the characters that LaTeX would obey, and those that pdflatex does not know.
var inLaTeX = strings.NewReplacer(
	`\`, `\textbackslash{}`, `{`, `\{`, `}`, `\}`, `$`, `\$`, `&`, `\&`, `#`, `\#`, `%`, `\%`, `_`, `\_`,
	`^`, `\textasciicircum{}`, `~`, `\textasciitilde{}`, `<`, `$<$`, `>`, `$>$`, `|`, `$|$`, `[`, `{[}`, `]`, `{]}`,
	"\n", " ", "−", `$-$`, "–", `--`, "±", `$\pm$`, "·", `$\cdot$`, "∞", `$\infty$`,
	"²", `\textsuperscript{2}`, "³", `\textsuperscript{3}`, "⁶", `\textsuperscript{6}`, "Å", `\AA{}`, "Å", `\AA{}`,
	"α", `$\alpha$`, "β", `$\beta$`, "γ", `$\gamma$`, "δ", `$\delta$`, "ε", `$\varepsilon$`, "η", `$\eta$`,
	"θ", `$\theta$`, "κ", `$\kappa$`, "λ", `$\lambda$`, "μ", `$\mu$`, "ρ", `$\rho$`, "σ", `$\sigma$`,
	"τ", `$\tau$`, "χ", `$\chi$`, "ω", `$\omega$`, "Δ", `$\Delta$`, "Λ", `$\Lambda$`, "Σ", `$\Sigma$`,
	"ν", `$\nu$`, "π", `$\pi$`, "φ", `$\varphi$`, "ψ", `$\psi$`, "Φ", `$\Phi$`, "Ω", `$\Omega$`,
	"√", `$\surd$`, "≤", `$\le$`, "≥", `$\ge$`, "≈", `$\approx$`, "′", `$'$`, "″", `$''$`, "∂", `$\partial$`,
	"₀", `$_0$`, "₁", `$_1$`, "₂", `$_2$`, "₃", `$_3$`, "₄", `$_4$`, "⁻", `$^-$`, "ᴱ", `\textsuperscript{E}`,
)

var latexScripts = [...][2]string{Subscript: {`\textsubscript{`, `}`}, Superscript: {`\textsuperscript{`, `}`}}

// variable is a single letter before a script, or one that heads a column: x₁, T/K.
var variable = lazy.Compile(`(^|[ ($])([A-Za-z])$`)

var leadingVariable = lazy.Compile(`^([TPxy])(/|$)`)

// LaTeX is the text, escaped, for LaTeX's text mode. Variables are in italics.
func (t Text) LaTeX() string {
	var text strings.Builder
	for i, run := range t {
		escaped := inLaTeX.Replace(run.Text)
		if run.Level == Base && i+1 < len(t) {
			escaped = variable.ReplaceAllString(escaped, `$1\textit{$2}`)
		}
		if run.Level == Base && i == 0 {
			escaped = leadingVariable.ReplaceAllString(escaped, `\textit{$1}$2`)
		}
		text.WriteString(latexScripts[run.Level][0] + escaped + latexScripts[run.Level][1])
	}
	return text.String()
}
