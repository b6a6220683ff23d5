package schedule

import (
	"context"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"
)

func TestTasksFollowThoseTheyNeed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rank := rapid.Permutation([]int{0, 1, 2, 3, 4, 5, 6}).Draw(t, "rank")
		graph := make(Graph, len(rank))
		for i, task := range rank {
			for _, earlier := range rank[:i] {
				if rapid.Bool().Draw(t, "edge") {
					graph[task] = append(graph[task], earlier)
				}
			}
		}
		order, cycle := graph.Order()
		if cycle != nil || len(order) != len(graph) {
			t.Fatalf("order %v, cycle %v", order, cycle)
		}
		var clock atomic.Int64
		ran := make([]int64, len(graph))
		graph.Run(func(task int) { ran[task] = clock.Add(1) })
		for task, needs := range graph {
			for _, needed := range needs {
				if slices.Index(order, needed) > slices.Index(order, task) || ran[needed] >= ran[task] {
					t.Fatalf("task %d came before %d", task, needed)
				}
			}
		}
	})
}

func TestCycleLeavesOutTheTasksThatLeadToIt(t *testing.T) {
	if _, cycle := (Graph{{1}, {2}, {3}, {1}}).Order(); !slices.Equal(cycle, []int{1, 2, 3}) {
		t.Errorf("cycle %v", cycle)
	}
}

func TestIndependentTasksOverlap(t *testing.T) {
	meeting := make(chan int)
	met := 0
	Graph{nil, nil}.Run(func(task int) {
		if task == 0 {
			met = <-meeting
		} else {
			meeting <- task
		}
	})
	if met != 1 {
		t.Error("the tasks did not meet")
	}
}

func TestEachVisitsOnceAndStopsWhenCancelled(t *testing.T) {
	visits := make([]int, 1000)
	Each(t.Context(), len(visits), func(task int) { visits[task]++ })
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	Each(cancelled, len(visits), func(task int) { visits[task]++ })
	if slices.Min(visits) != 1 || slices.Max(visits) != 1 {
		t.Errorf("tasks were visited %d to %d times", slices.Min(visits), slices.Max(visits))
	}
}

func TestGuardTurnsAPanicIntoAnError(t *testing.T) {
	if err := Guard(func() error { panic("boom") }); err == nil || !strings.Contains(err.Error(), "boom") {
		t.Errorf("got %v", err)
	}
}
