// Package schedule orders tasks that need one another, and runs those that do
// not in parallel. Tasks are numbered from 0.
package schedule

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// Graph lists, for each task, the tasks that it needs.
type Graph [][]int

// Order returns the tasks so that each follows those that it needs, and
// otherwise keeps its place. If there is no such order it returns a cycle
// instead: tasks of which each needs the next, and the last the first.
func (g Graph) Order() (order, cycle []int) {
	placed := make([]bool, len(g))
	var path []int
	var place func(task int) bool
	place = func(task int) bool {
		if placed[task] {
			return true
		}
		if start := slices.Index(path, task); start >= 0 {
			cycle = path[start:]
			return false
		}
		path = append(path, task)
		for _, needed := range g[task] {
			if !place(needed) {
				return false
			}
		}
		path = path[:len(path)-1]
		placed[task], order = true, append(order, task)
		return true
	}
	for task := range g {
		if !place(task) {
			return nil, cycle
		}
	}
	return order, nil
}

// Run calls do for each task once those that it needs have returned, and waits
// for them all. The graph must have no cycle.
func (g Graph) Run(do func(task int)) {
	finished := make([]chan struct{}, len(g))
	for task := range g {
		finished[task] = make(chan struct{})
	}
	var all sync.WaitGroup
	for task, needs := range g {
		all.Go(func() {
			defer close(finished[task])
			for _, needed := range needs {
				<-finished[needed]
			}
			do(task)
		})
	}
	all.Wait()
}

// Each calls do for 0 … count−1 with one worker for each core. Once ctx is
// done it starts no more.
func Each(ctx context.Context, count int, do func(task int)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(count, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for task := int(next.Add(1)) - 1; task < count && ctx.Err() == nil; task = int(next.Add(1)) - 1 {
				do(task)
			}
		})
	}
	workers.Wait()
}

// Guard calls do and turns a panic into an error, so that a defect met by one
// task does not cost the results of all the others.
func Guard(do func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error, which is a defect of thermofit: %v", cause)
		}
	}()
	return do()
}
