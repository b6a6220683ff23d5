package present

import "github.com/thermofit/thermofit/reports"

// addMixtureDiagrams draws data on liquid mixtures and their vapour, for any model.
func (c comparison) addMixtureDiagrams(section *reports.Section) {
	section.Charts = c.pointCharts()
}
