package fit

import "github.com/thermofit/thermofit/datasets"

// volumetric lists the quantities that change when every molar volume is shifted by a constant.
var volumetric = []datasets.Quantity{
	datasets.LiquidDensity, datasets.VapourDensity, datasets.Density,
	datasets.CriticalVolume, datasets.CompressibilityFactor, datasets.SecondVirial,
}

// measuresVolumes reports whether the objective holds any such quantity.
func (p *Problem) measuresVolumes() bool {
	for _, system := range p.Systems {
		for _, set := range system.Data {
			for _, quantity := range volumetric {
				if p.fits(quantity) && set.Column(quantity, 0) != nil {
					return true
				}
			}
		}
	}
	return false
}
