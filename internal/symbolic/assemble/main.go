// Command assemble writes play_amd64.s, which plays tapes on x86-64: over a block
// of rows with AVX2, and the arithmetic of one row with SSE2.
package main

import (
	"bytes"
	"fmt"
	"log"
	"math"
	"os"

	"github.com/thermofit/thermofit/internal/numeric/elementary"
)

// These must agree with package symbolic, whose tests compare a block with a machine.
const (
	vectors    = 2  // of four numbers, in each slot
	vectorSize = 32 // bytes
	stepSize   = 24 // target, a, b and c as 32-bit offsets, then the factor
)

// operations are in the order of symbolic's kinds of run. Each computes one vector
// in Y0, from operands at the given addresses; the step's factor is in Y15.
var operations = []struct {
	name     string
	operands int
	emit     func(w *writer, a, b, c string)
}{
	{"multiplyAdd", 3, (*writer).multiplyAdd},
	{"product", 2, (*writer).product},
	{"sum", 2, (*writer).sum},
	{"reciprocal", 1, (*writer).reciprocal},
	{"root", 1, (*writer).root},
	{"choice", 3, (*writer).choice},
	{"logarithm", 1, (*writer).logarithm},
	{"exponential", 1, (*writer).exponential},
}

type writer struct {
	bytes.Buffer
	constants []uint64
}

func (w *writer) line(format string, arguments ...any) {
	fmt.Fprintf(w, "\t"+format+"\n", arguments...)
}
func (w *writer) label(name string) { fmt.Fprintf(w, "\n%s:\n", name) }

// assign writes target = left op right. Go's assembler lists the operands backwards.
func (w *writer) assign(target, left, operation, right string) {
	w.line("%s %s, %s, %s", operation, right, left, target)
}

// bits returns the address of a vector that repeats one 64-bit pattern.
func (w *writer) bits(pattern uint64) string {
	place := 0
	for place < len(w.constants) && w.constants[place] != pattern {
		place++
	}
	if place == len(w.constants) {
		w.constants = append(w.constants, pattern)
	}
	return fmt.Sprintf("constants<>+%d(SB)", vectorSize*place)
}

func (w *writer) number(value float64) string { return w.bits(math.Float64bits(value)) }

func (w *writer) multiplyAdd(a, b, c string) {
	w.product(b, c, "")
	w.assign("Y0", "Y0", "VMULPD", "Y15")
	w.assign("Y0", "Y0", "VADDPD", a)
}

func (w *writer) product(a, b, _ string) {
	w.line("VMOVUPD %s, Y0", a)
	w.assign("Y0", "Y0", "VMULPD", b)
}

func (w *writer) sum(a, b, _ string) {
	w.assign("Y0", "Y15", "VMULPD", b)
	w.assign("Y0", "Y0", "VADDPD", a)
}

func (w *writer) reciprocal(a, _, _ string) {
	w.line("VMOVUPD %s, Y0", w.number(1))
	w.assign("Y0", "Y0", "VDIVPD", a)
}

func (w *writer) root(a, _, _ string) { w.line("VSQRTPD %s, Y0", a) }

// The predicates of VCMPPD. Those with "not" hold for NaN.
const (
	greater    = "$0x1e"
	notAtLeast = "$0x19"
	notAtMost  = "$0x16"
)

func (w *writer) choice(a, b, c string) {
	w.line("VMOVUPD %s, Y1", c)
	w.line("VCMPPD %s, %s, Y1, Y1", greater, w.number(0))
	w.line("VMOVUPD %s, Y0", b)
	w.line("VBLENDVPD Y1, %s, Y0, Y0", a)
}

// argument loads Y0, and marks in Y14 the lanes in which it is not between low and high.
func (w *writer) argument(a string, low, high float64) {
	w.line("VMOVUPD %s, Y0", a)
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
func (w *writer) logarithm(a, _, _ string) {
	w.argument(a, elementary.SmallestNormal, math.MaxFloat64)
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
func (w *writer) exponential(a, _, _ string) {
	w.argument(a, -elementary.ExpLimit, elementary.ExpLimit)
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

// loadStep reads the step at SI: its target into R8, and its operands into R9, R10 and R11.
func (w *writer) loadStep(operands int) {
	for field := range 1 + operands {
		w.line("MOVL %d(SI), R%d", 4*field, 8+field)
	}
}

// nextStep loops while CX counts down.
func (w *writer) nextStep(loop string) {
	w.line("ADDQ $%d, SI", stepSize)
	w.line("DECQ CX")
	w.line("JNZ %s", loop)
}

// playBlock has the memory in DI, the step in SI, the run in BX and the runs that are left in DX.
func (w *writer) playBlock() {
	w.WriteString("\n// func playBlock(memory []float64, runs []run, steps []multiplyAdd) (ordinary bool)\n")
	w.WriteString("TEXT ·playBlock(SB), NOSPLIT, $0-73\n")
	w.line("MOVQ memory_base+0(FP), DI")
	w.line("MOVQ runs_base+24(FP), BX")
	w.line("MOVQ runs_len+32(FP), DX")
	w.line("MOVQ steps_base+48(FP), SI")
	w.assign("Y14", "Y14", "VXORPD", "Y14")
	w.label("nextRun")
	w.line("DECQ DX")
	w.line("JS done")
	w.line("MOVL 0(BX), AX")
	w.line("MOVL 4(BX), CX")
	w.line("ADDQ $8, BX")
	for kind, operation := range operations {
		w.line("CMPL AX, $%d", kind)
		w.line("JEQ %s", operation.name)
	}
	for _, operation := range operations {
		w.label(operation.name)
		w.loadStep(operation.operands)
		if operation.name == "multiplyAdd" || operation.name == "sum" {
			w.line("VBROADCASTSD 16(SI), Y15")
		}
		for vector := range vectors {
			at := func(register int) string { return fmt.Sprintf("%d(DI)(R%d*1)", vector*vectorSize, register) }
			operation.emit(w, at(9), at(10), at(11))
			w.line("VMOVUPD Y0, %s", at(8))
		}
		w.nextStep(operation.name)
		w.line("JMP nextRun")
	}
	w.label("done")
	w.line("VPTEST Y14, Y14")
	w.line("SETEQ ordinary+72(FP)")
	w.line("VZEROUPPER")
	w.line("RET")
}

func (w *writer) playArithmetic() {
	w.WriteString("\n// func playArithmetic(memory []float64, steps []multiplyAdd)\n")
	w.WriteString("TEXT ·playArithmetic(SB), NOSPLIT, $0-48\n")
	w.line("MOVQ memory_base+0(FP), DI")
	w.line("MOVQ steps_base+24(FP), SI")
	w.line("MOVQ steps_len+32(FP), CX")
	w.line("TESTQ CX, CX")
	w.line("JZ done")
	w.label("step")
	w.loadStep(3)
	w.line("MOVSD (DI)(R10*8), X0")
	w.line("MULSD (DI)(R11*8), X0")
	w.line("MULSD 16(SI), X0")
	w.line("ADDSD (DI)(R9*8), X0")
	w.line("MOVSD X0, (DI)(R8*8)")
	w.nextStep("step")
	w.label("done")
	w.line("RET")
}

func main() {
	var w writer
	w.WriteString("// Code generated by go generate from the folder assemble. DO NOT EDIT.\n\n")
	w.WriteString("//go:build !purego\n\n#include \"textflag.h\"\n")
	w.playBlock()
	w.playArithmetic()
	w.WriteString("\n")
	for place, pattern := range w.constants {
		for offset := 0; offset < vectorSize; offset += 8 {
			fmt.Fprintf(&w, "DATA constants<>+%d(SB)/8, $%#016x\n", vectorSize*place+offset, pattern)
		}
	}
	fmt.Fprintf(&w, "GLOBL constants<>(SB), RODATA|NOPTR, $%d\n", vectorSize*len(w.constants))
	if err := os.WriteFile("play_amd64.s", w.Bytes(), 0o644); err != nil {
		log.Fatal(err)
	}
}
