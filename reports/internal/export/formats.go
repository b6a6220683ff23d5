package export

import (
	"github.com/thermofit/thermofit/models"
)

// Writer makes the files of one model.
type Writer func(*Set) ([]File, error)

// Program is another program, with a writer for each standard equation that it has.
type Program map[models.Standard]Writer

// The programs. Coefficients stands for any process simulator.
var (
	FeOs      = Program{models.StandardPCSAFT: feosPCSAFT}
	Clapeyron = Program{
		models.StandardPCSAFT:       clapeyronPCSAFT,
		models.StandardPengRobinson: clapeyronCubic, models.StandardSRK: clapeyronCubic,
	}
	Teqp = Program{
		models.StandardPCSAFT: teqpPCSAFT, models.StandardPengRobinson: teqpCubic, models.StandardSRK: teqpCubic,
	}
	Coefficients = Program{
		models.StandardNRTL: coefficients, models.StandardWilson: coefficients, models.StandardUNIQUAC: coefficients,
	}
	Aspen = Program{models.StandardNRTL: aspen, models.StandardWilson: aspen, models.StandardUNIQUAC: aspen}
	// DWSIM's Wilson has no a_ij but the ratio of its own molar volumes.
	DWSIM = Program{models.StandardNRTL: dwsim, models.StandardUNIQUAC: dwsim}
)
