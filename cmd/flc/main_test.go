package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/flc-workbench/flc/exercises"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"flc": func() { os.Exit(run()) }})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join("testdata", "script"), UpdateScripts: *update, Setup: shareCache,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// shareCache spares each run the compiling of the layout engine, which is kept in the user's cache.
func shareCache(env *testscript.Env) error {
	if cache, err := os.UserCacheDir(); err == nil {
		env.Setenv("XDG_CACHE_HOME", cache)
	}
	return nil
}

// exits runs "exits CODE flc ARG...".
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	if exit, ok := errors.AsType[*exec.ExitError](ts.Exec(args[1], args[2:]...)); ok {
		code = exit.ExitCode()
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// execute runs a command in this process.
func execute(t *testing.T, args ...string) (string, error) {
	var out bytes.Buffer
	root := rootCommand()
	root.SetArgs(args)
	root.SetOut(&out)
	root.SetErr(&out)
	err := root.ExecuteContext(t.Context())
	return out.String(), err
}

func TestEveryAskHasAWorkingExample(t *testing.T) {
	for _, a := range exercises.Asks() {
		args := slices.Concat([]string{"ask", a.Name}, a.Example)
		if out, err := execute(t, args...); err != nil || out == "" || strings.Contains(out, "warning") || strings.Contains(out, "{}") {
			t.Errorf("%s: %v\n%s", a.Name, err, out)
		}
		out, err := execute(t, append(args, "--format", "json")...)
		var solution struct {
			Questions []struct{ Result map[string]json.RawMessage }
		}
		if err = errors.Join(err, json.Unmarshal([]byte(out), &solution)); err != nil {
			t.Fatalf("%s: %v\n%s", a.Name, err, out)
		}
		for key := range solution.Questions[0].Result {
			if !slices.Contains(a.Keys, key) {
				t.Errorf("%s: the result has the key %s, which the ask does not list", a.Name, key)
			}
		}
	}
}
