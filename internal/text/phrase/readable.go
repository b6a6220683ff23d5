package phrase

// Readable returns a deviation in a property, given in SI units, in the unit in which it is easiest to read.
func Readable(property string, deviation float64) (value float64, unit string) {
	switch property {
	case "P", "Pc":
		return deviation / 1e3, "kPa"
	case "T", "Tc":
		return deviation, "K"
	case "GE", "HE", "dHvap":
		return deviation, "J/mol"
	case "rho_liq", "rho_vap":
		return deviation, "mol/m³"
	case "Vc", "B2":
		return deviation * 1e6, "cm³/mol"
	}
	return deviation, ""
}
