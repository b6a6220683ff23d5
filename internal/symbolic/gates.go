package symbolic

import "slices"

// A node's gate is the last node through which every path from the variables to it leads: its
// immediate dominator. The node is then a function of its gate alone, and the chain rule is
// applied once for the whole function. A polynomial in η = ρv, for instance, is differentiated
// by η, and multiplied by v once and not in every term.
const (
	noGate      = 0  // the paths have no node in common
	independent = -1 // there is no path
)

// gates finds the gates of nodes for one set of variables.
type gates struct {
	graph     *Graph
	variables []int32
	// No earlier node, and none of an earlier stage, can depend on the variables.
	firstNode  int32
	firstStage int
	known      map[int32]int32
}

func (g *Graph) newGates(variables ...int32) *gates {
	made := &gates{
		graph: g, variables: variables, firstNode: int32(len(g.nodes)), firstStage: len(g.inputs), known: map[int32]int32{},
	}
	for _, variable := range variables {
		made.firstNode, made.firstStage = min(made.firstNode, variable), min(made.firstStage, g.stages[variable])
	}
	return made
}

// of returns the gate of a node.
func (s *gates) of(index int32) int32 {
	if index < s.firstNode || s.graph.stages[index] < s.firstStage {
		return independent
	}
	if slices.Contains(s.variables, index) {
		return noGate
	}
	gate, found := s.known[index]
	if !found {
		gate = s.meeting(s.graph.operands(index))
		if n := s.graph.nodes[index]; n.operation == opSelect && gate != independent {
			gate = s.ofChoice(gate, n.c)
		}
		s.known[index] = gate
	}
	return gate
}

// ofChoice returns the gate of a choice, from that of its branches. If the variables have no say in
// the condition, the branch that is not chosen may hold an input that is NaN, and so no factor is taken out.
func (s *gates) ofChoice(ofBranches, condition int32) int32 {
	if ofBranches == noGate || s.of(condition) == independent {
		return noGate
	}
	return s.meeting(ofBranches, condition)
}

// meeting returns the last node that all paths to two nodes have in common.
func (s *gates) meeting(a, b int32) int32 {
	switch onA, onB := s.of(a) != independent, s.of(b) != independent; {
	case !onA && !onB:
		return independent
	case !onB:
		return a
	case !onA:
		return b
	}
	for a != b {
		a, b = s.of(max(a, b)), min(a, b)
	}
	return a
}
