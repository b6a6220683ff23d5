// Package vector plays a list of steps for several rows at once, on AVX2.
//
// Each step has its own routine, which ends by jumping to that of the next (threaded code).
// A step's result stays in registers, called the accumulator, from which the next step may take
// it. That spares a third of the loads and half of the stores, which are what limits the speed.
package vector

//go:generate go run ./assemble

const (
	// Size is the number of rows in one register.
	Size = 4
	// Lanes is the number of rows in a slot of memory.
	Lanes = 6 * Size
	// SlotBytes is the distance between slots.
	SlotBytes = 8 * Lanes
)

// Width says in how many lanes steps are played. There are few, as the processor
// foresees some 2,000 jumps, and each width of a program has jumps of its own.
type Width uint8

// The widths.
const (
	Whole  Width = iota
	Half         // for a short table
	Narrow       // one register, for what all rows share
	Widths       // their number
)

// Lanes returns the number of lanes, from the first, that are played.
func (w Width) Lanes() int { return [Widths]int{Lanes, Lanes / 2, Size}[w] }

// Step is one operation. Its operands are offsets in bytes.
type Step struct {
	Kind            Kind
	Target, A, B, C uint32
	Factor          float64
}

// Kind says what a step does. It is an arithmetic form with its flags, or one of the functions.
type Kind uint32

// The flags of an arithmetic step.
const (
	Store    Kind = 1 << iota // the result also goes to Target
	HeldA                     // A is in the accumulator
	HeldB                     // B is
	nextForm                  // the distance between forms
)

// The arithmetic forms. They leave their result in the accumulator.
const (
	Scale       Kind = iota * nextForm // Factor·B
	Product                            // B·C
	Sum                                // A + Factor·B
	MultiplyAdd                        // A + Factor·(B·C)
	endOfForms
)

// The functions. They read memory, write Target, and leave nothing in the accumulator.
const (
	Reciprocal  Kind = endOfForms + iota // of A
	Root                                 // of A
	Choice                               // A if C > 0, else B
	Logarithm                            // of A
	Exponential                          // of A
	Spread                               // the first register's worth of A, in every lane
	End                                  // ends a list
	Kinds                                // their number
)

// IsArithmetic reports whether a kind is one of the forms.
func (k Kind) IsArithmetic() bool { return k < endOfForms }

// Form returns an arithmetic kind without its flags.
func (k Kind) Form() Kind { return k &^ (nextForm - 1) }
