package main

import (
	"bytes"
	"fmt"
	"math"

	"github.com/thermofit/thermofit/internal/symbolic/vector"
)

const registerBytes = 8 * vector.Size

// operand is a field of a step, and the register that it is loaded into.
type operand struct{ field, register string }

var (
	target = operand{"Step_Target", "R8"}
	a      = operand{"Step_A", "R9"}
	b      = operand{"Step_B", "R10"}
	c      = operand{"Step_C", "R11"}
)

// at returns the address of one register's worth of an operand.
func at(of operand, part int) string {
	return fmt.Sprintf("%d(DI)(%s*1)", part*registerBytes, of.register)
}

// writer collects the assembly, and the constants that it uses.
type writer struct {
	bytes.Buffer
	constants []uint64
}

func (w *writer) line(format string, arguments ...any) {
	fmt.Fprintf(w, "\t"+format+"\n", arguments...)
}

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
	return fmt.Sprintf("constants<>+%d(SB)", registerBytes*place)
}

func (w *writer) number(value float64) string { return w.bits(math.Float64bits(value)) }

func (w *writer) load(operands ...operand) {
	for _, o := range operands {
		w.line("MOVL %s(SI), %s", o.field, o.register)
	}
}

func (w *writer) writeConstants() {
	w.WriteString("\n")
	for place, pattern := range w.constants {
		for offset := 0; offset < registerBytes; offset += 8 {
			fmt.Fprintf(w, "DATA constants<>+%d(SB)/8, $%#016x\n", registerBytes*place+offset, pattern)
		}
	}
	fmt.Fprintf(w, "GLOBL constants<>(SB), RODATA|NOPTR, $%d\n", registerBytes*len(w.constants))
}
