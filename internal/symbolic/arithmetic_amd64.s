//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func playArithmetic(memory []float64, steps []multiplyAdd)
TEXT ·playArithmetic(SB), NOSPLIT, $0-48
	MOVQ  memory_base+0(FP), DI
	MOVQ  steps_base+24(FP), SI
	MOVQ  steps_len+32(FP), CX
	TESTQ CX, CX
	JZ    done

step:
	// Loads limit the speed, so each takes two operands.
	MOVQ  multiplyAdd_target(SI), R9
	MOVQ  multiplyAdd_b(SI), R11
	MOVL  R9, R8
	MOVL  R11, R10
	SHRQ  $32, R9
	SHRQ  $32, R11
	MOVSD (DI)(R10*8), X0
	MULSD (DI)(R11*8), X0
	MULSD multiplyAdd_factor(SI), X0
	ADDSD (DI)(R9*8), X0
	MOVSD X0, (DI)(R8*8)
	ADDQ  $multiplyAdd__size, SI
	DECQ  CX
	JNZ   step

done:
	RET
