package main

import (
	"errors"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"fit": main}) }

func TestScripts(t *testing.T) {
	commands := map[string]func(*testscript.TestScript, bool, []string){"status": status}
	testscript.Run(t, testscript.Params{Dir: "testdata", Cmds: commands})
}

// status is the command "status N PROGRAM ARGUMENT...", which wants exit status N.
func status(script *testscript.TestScript, _ bool, arguments []string) {
	got := 0
	if err := script.Exec(arguments[1], arguments[2:]...); err != nil {
		exit, ok := errors.AsType[*exec.ExitError](err)
		if !ok {
			script.Fatalf("%v", err)
		}
		got = exit.ExitCode()
	}
	if strconv.Itoa(got) != arguments[0] {
		script.Fatalf("the exit status is %d", got)
	}
}
