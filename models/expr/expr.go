// Package expr lets a program define a model of its own.
//
// A model writes its one function in terms of [Expr], with the methods Add, Sub,
// Mul, Div, Scale, Shift, Neg, Reciprocal and Pow and the functions of this
// package. Nothing is computed as it does so: thermofit records the expression
// and derives every property and every derivative from it exactly.
//
// The model's type embeds a models.Specification and has the methods of
// models.ExcessGibbs or models.Helmholtz. A models.Definition that builds it
// serves wherever one from package catalog does.
package expr

import "github.com/thermofit/thermofit/internal/symbolic"

// Expr is a real-valued expression. The zero value is the constant 0.
type Expr = symbolic.Expr

// Constant returns a fixed number as an expression.
func Constant(value float64) Expr { return symbolic.Constant(value) }

// Sum returns the sum of the terms.
func Sum(terms ...Expr) Expr { return symbolic.Sum(terms...) }

// Product returns the product of the factors.
func Product(factors ...Expr) Expr { return symbolic.Product(factors...) }

// Log returns ln e.
func Log(e Expr) Expr { return symbolic.Log(e) }

// Exp returns the exponential of e.
func Exp(e Expr) Expr { return symbolic.Exp(e) }

// Sqrt returns √e.
func Sqrt(e Expr) Expr { return symbolic.Sqrt(e) }
