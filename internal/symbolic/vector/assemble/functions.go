package main

import (
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/numeric/elementary"
	"github.com/thermofit/thermofit/internal/symbolic/vector"
)

// function is a kind of step that computes one register at a time, in Y0.
type function struct {
	name string
	emit func(w *writer, part int)
}

var functions = map[vector.Kind]function{
	vector.Reciprocal:  {"reciprocal", (*writer).reciprocal},
	vector.Root:        {"root", (*writer).root},
	vector.Choice:      {"choice", (*writer).choice},
	vector.Logarithm:   {"logarithm", (*writer).logarithm},
	vector.Exponential: {"exponential", (*writer).exponential},
	vector.Spread:      {"spread", (*writer).spread},
}

func (f function) write(w *writer, registers int) {
	w.load(target, a)
	if f.name == "choice" {
		w.load(b, c)
	}
	for part := range registers {
		f.emit(w, part)
		w.line("VMOVUPD Y0, %s", at(target, part))
	}
}

func (w *writer) spread(int) { w.line("VMOVUPD %s, Y0", at(a, 0)) }

func (w *writer) reciprocal(part int) {
	w.line("VMOVUPD %s, Y0", w.number(1))
	w.assign("Y0", "Y0", "VDIVPD", at(a, part))
}

func (w *writer) root(part int) { w.line("VSQRTPD %s, Y0", at(a, part)) }

// The predicates of VCMPPD. Those with "not" hold for NaN.
const (
	greater    = "$0x1e"
	notAtLeast = "$0x19"
	notAtMost  = "$0x16"
)

func (w *writer) choice(part int) {
	w.line("VMOVUPD %s, Y1", at(c, part))
	w.line("VCMPPD %s, %s, Y1, Y1", greater, w.number(0))
	w.line("VMOVUPD %s, Y0", at(b, part))
	w.line("VBLENDVPD Y1, %s, Y0, Y0", at(a, part))
}

// argument loads Y0, and marks in Y14 the lanes in which it is not between low and high.
func (w *writer) argument(part int, low, high float64) {
	w.line("VMOVUPD %s, Y0", at(a, part))
	w.line("VCMPPD %s, %s, Y0, Y1", notAtLeast, w.number(low))
	w.line("VCMPPD %s, %s, Y0, Y2", notAtMost, w.number(high))
	w.assign("Y1", "Y1", "VORPD", "Y2")
	w.assign("Y14", "Y14", "VORPD", "Y1")
}

// polynomial leaves Σ coefficients[n]·Y3ⁿ in Y5, summed in pairs as package elementary does. It uses Y4 to Y10.
func (w *writer) polynomial(coefficients []float64) {
	var terms []string
	for n := 0; n < len(coefficients); n += 2 {
		term := fmt.Sprint("Y", 5+n/2)
		if n+1 == len(coefficients) {
			w.line("VMOVUPD %s, %s", w.number(coefficients[n]), term)
		} else {
			w.assign(term, "Y3", "VMULPD", w.number(coefficients[n+1]))
			w.assign(term, term, "VADDPD", w.number(coefficients[n]))
		}
		terms = append(terms, term)
	}
	for power := "Y3"; len(terms) > 1; power = "Y4" {
		w.assign("Y4", power, "VMULPD", power)
		var sums []string
		for n := 0; n < len(terms); n += 2 {
			if n+1 < len(terms) {
				w.assign(terms[n+1], terms[n+1], "VMULPD", "Y4")
				w.assign(terms[n], terms[n], "VADDPD", terms[n+1])
			}
			sums = append(sums, terms[n])
		}
		terms = sums
	}
}

// logarithm repeats elementary.Log, with k in Y1, f in Y0, s in Y2 and z in Y3.
func (w *writer) logarithm(part int) {
	w.argument(part, elementary.SmallestNormal, math.MaxFloat64)
	w.assign("Y0", "Y0", "VPADDQ", w.bits(elementary.OneBits-elementary.RootHalfBits))
	// AVX2 cannot convert a 64-bit integer, so the exponent is put into the mantissa of a number.
	w.line("VPSRLQ $%d, Y0, Y1", elementary.MantissaSize)
	w.assign("Y1", "Y1", "VPOR", w.number(elementary.Rounder))
	w.assign("Y1", "Y1", "VSUBPD", w.number(elementary.Rounder+elementary.ExponentBias))
	w.assign("Y0", "Y0", "VPAND", w.bits(elementary.MantissaMask))
	w.assign("Y0", "Y0", "VPADDQ", w.bits(elementary.RootHalfBits))
	w.assign("Y0", "Y0", "VSUBPD", w.number(1))
	w.assign("Y2", "Y0", "VADDPD", w.number(2))
	w.assign("Y2", "Y0", "VDIVPD", "Y2")
	w.assign("Y3", "Y2", "VMULPD", "Y2")
	var coefficients []float64
	for odd := 3.0; odd <= 19; odd += 2 {
		coefficients = append(coefficients, 2/odd)
	}
	w.polynomial(coefficients)
	w.assign("Y5", "Y3", "VMULPD", "Y5")
	w.assign("Y5", "Y0", "VSUBPD", "Y5")
	w.assign("Y5", "Y2", "VMULPD", "Y5")
	w.assign("Y4", "Y1", "VMULPD", w.number(elementary.Ln2Low))
	w.assign("Y5", "Y5", "VSUBPD", "Y4")
	w.assign("Y0", "Y0", "VSUBPD", "Y5")
	w.assign("Y1", "Y1", "VMULPD", w.number(elementary.Ln2High))
	w.assign("Y0", "Y1", "VADDPD", "Y0")
}

// exponential repeats elementary.Exp, with the rounded quotient in Y1, k in Y2 and r in Y3.
func (w *writer) exponential(part int) {
	w.argument(part, -elementary.ExpLimit, elementary.ExpLimit)
	w.assign("Y1", "Y0", "VMULPD", w.number(math.Log2E))
	w.assign("Y1", "Y1", "VADDPD", w.number(elementary.Rounder))
	w.assign("Y2", "Y1", "VSUBPD", w.number(elementary.Rounder))
	w.assign("Y3", "Y2", "VMULPD", w.number(elementary.Ln2High))
	w.assign("Y3", "Y0", "VSUBPD", "Y3")
	w.assign("Y2", "Y2", "VMULPD", w.number(elementary.Ln2Low))
	w.assign("Y3", "Y3", "VSUBPD", "Y2")
	var coefficients []float64
	for n, factorial := 2.0, 1.0; n <= 13; n++ {
		factorial *= n
		coefficients = append(coefficients, 1/factorial)
	}
	w.polynomial(coefficients)
	w.assign("Y0", "Y3", "VMULPD", "Y3")
	w.assign("Y0", "Y0", "VMULPD", "Y5")
	w.assign("Y0", "Y3", "VADDPD", "Y0")
	w.assign("Y0", "Y0", "VADDPD", w.number(1))
	w.assign("Y1", "Y1", "VPADDQ", w.bits(elementary.ExponentBias))
	w.line("VPSLLQ $%d, Y1, Y1", elementary.MantissaSize)
	w.assign("Y0", "Y0", "VMULPD", "Y1")
}
