package property_test

import (
	"math"
	"regexp"
	"testing"

	"github.com/thermofit/thermofit/internal/physics/property"
	"github.com/thermofit/thermofit/internal/physics/units"
)

func TestRowsAgreeWithThemselves(t *testing.T) {
	for _, p := range property.All() {
		if p.Display.Name != "" {
			unit, err := units.Parse(p.Display.Name, p.Dimension)
			if err != nil || math.Abs(unit.Scale/p.Display.Size-1) > 1e-12 {
				t.Errorf("%s: the display unit %v is read as %v, %v", p.Name, p.Display, unit, err)
			}
		}
		if _, known := property.Of(p.Pool()); !known {
			t.Errorf("%s is pooled as the unknown %s", p.Name, p.Pool())
		}
		if _, err := regexp.Compile(p.Headers + "|" + p.WeakHeaders); err != nil {
			t.Errorf("%s: %v", p.Name, err)
		}
		if p.Relative && p.Domain == property.AnySign && p.Dimension != units.Number {
			t.Errorf("%s can be zero, so its deviations cannot be relative", p.Name)
		}
	}
}
