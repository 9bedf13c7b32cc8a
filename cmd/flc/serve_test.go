package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/internal/testkit"
)

func TestServePrintsItsAddressAndStops(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	printed, out := io.Pipe()
	root, ended := rootCommand(), make(chan error)
	root.SetArgs([]string{"serve", "exam-2018-02-07", "--no-solutions", "--addr", ":0"})
	root.SetOut(out)
	root.SetErr(io.Discard)
	go func() {
		err := root.ExecuteContext(ctx)
		_ = out.CloseWithError(err) // it never fails
		ended <- err
	}()
	url := strings.TrimSpace(testkit.Must(bufio.NewReader(printed).ReadString('\n')))
	if !strings.HasPrefix(url, "http://127.0.0.1:") {
		t.Fatalf("it listens on %s", url)
	}
	for path, want := range map[string]int{"": 200, "api/papers/exam-2018-02-07": 200, "api/papers/exam-2018-02-07/source": 403} {
		response := testkit.Must(http.Get(url + path))
		if testkit.Must(0, response.Body.Close()); response.StatusCode != want {
			t.Errorf("/%s: status %d, want %d", path, response.StatusCode, want)
		}
	}
	taken := strings.Trim(strings.TrimPrefix(url, "http:"), "/")
	if _, err := execute(t, "serve", "--addr", taken); err == nil || !strings.Contains(err.Error(), "choose another address") {
		t.Errorf("on a port that is taken: %v", err)
	}
	stop()
	if err := <-ended; err != nil {
		t.Error(err)
	}
}
