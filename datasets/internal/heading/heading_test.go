package heading

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func isCompound(name string) bool {
	return slices.Contains([]string{"ethanol", "etoh", "water", "co2", "carbon dioxide", "1-propanol",
		"2,2-dimethylbutane"}, name)
}

// summary writes a heading as "u symbol#number:compound [unit] mass".
func summary(h Heading) string {
	text := string(h.Symbol)
	if h.Numbered {
		text += fmt.Sprint("#", h.Number)
	}
	for _, part := range []struct {
		shown bool
		text  string
	}{
		{h.Compound != "", ":" + h.Compound}, {h.Unit != "", " [" + h.Unit + "]"}, {h.ByMass, " mass"},
		{h.Spread != None, " u"}, {h.Relative, "r"}, {h.Calculated, "calculated"},
	} {
		if part.shown {
			text += part.text
		}
	}
	return strings.TrimSpace(text)
}

func TestHeadersAreGivenTheirMeaning(t *testing.T) {
	for want, headers := range map[string]string{
		"T [K]": "T/K|T [K]|T(K)|T, K|T_K|Temp. (K)|TEMPERATURE IN K|T exp / K|T (K) exp|Texp/K|T_bub " +
			"[K]|temperature_K|Boiling point (K)",
		"T [°C]":           "t/°C|T °C|T°C|T (℃)|T (ºC)|T/Â°C|θ/°C|$T$ ($^\\circ$C)",
		"P [mmHg]":         "p (mmHg)|P_mmHg|Pressure, mmHg|Ptotal/mmHg|Vapor pressure [mmHg]|P* (mmHg)",
		"P [psig]":         "P (psig)",
		"Tc [K]":           "Tc/K|T_c [K]|Critical temperature (K)",
		"x":                "x|X|x_exp|Mole fraction (liquid)|composition|x liquid|xL|x_liq",
		"x#1":              "x1|x_1|x(1)|X₁|xA|x1_exp|x1exp|liquid x1|Mole fraction of component 1|x^1",
		"y#2":              "y2|Y 2|yB|vapor mole fraction 2|x2 (vapour)|x2V",
		"x:ethanol":        "x_ethanol|x(Ethanol)|xEthanol|mole fraction of ethanol|X ethanol|Ethanol in liquid",
		"y:carbon dioxide": "y_carbon_dioxide|y (carbon dioxide)",
		"x:1-propanol":     "x_1-propanol|x (1-propanol)",
		"x:ethanol [wt%]":  "x_ethanol [wt%]|ethanol in liquid (wt%)",
		"x#1 mass":         "w1|w_1|Mass fraction 1",
		"x_I#1":            "x1_I|x1I|x1'|x_1^α|x1 (phase 1)|x1 org",
		"x_II#1":           "x1_II|x1''|x1″|x1,aq",
		"HE [J/mol]": "HE/(J/mol)|H^E [J/mol]|H_m^E (J/mol)|Excess molar enthalpy, " +
			"J/mol|ΔmixH (J/mol)|Heat of mixing [J/mol]|Hᴱ (J/mol)",
		"HE [cal/mol]":    "HE (cal/mol)",
		"gamma_inf#1":     "gamma1_inf|γ1∞|γ∞1|gamma_inf_1|γ₁^∞|IDAC1",
		"gamma#1":         "γ1|gamma_1|activity coefficient 1",
		"rho_liq [kg/m3]": "rho_liq [kg/m3]|Liquid density (kg/m3)|ρL/(kg/m3)|Density (l, kg/m3)",
		"P [kPa] u":       "u(P)/kPa|u_P_kPa|σP (kPa)|P std [kPa]|P uncertainty (kPa)|error in P, kPa|±P/kPa|uP/kPa",
		"P ur":            "ur(P)|u_r(p)|relative uncertainty of P",
		"x#1 u":           "u(x1)|x1 err|sd_x1|s(x1)|x1_unc",
		"u":               "±|+/-|uncertainty|Std. dev.",
		"calculated":      "P calc [kPa]|y1 dev|Pcal/kPa|y1calc|T_NRTL|HE (model)",
		"":                "line|status|ΔP|dy|y1-x1|T_r|P1sat|u (m/s)|sigma (mN/m)|Viscosity of liquid|K1|year|nD|water|No.",
	} {
		for header := range strings.SplitSeq(headers, "|") {
			if got := summary(Parse(header, isCompound)); got != want {
				t.Errorf("%q is %q, want %q", header, got, want)
			}
		}
	}
}
