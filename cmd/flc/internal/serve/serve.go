// Package serve is the practice page: its files, and the routes that it calls.
// It keeps nothing of a student's, and opens no file.
package serve

import (
	"context"
	"errors"
	"net"
	"net/http"
	"runtime"
	"time"

	"github.com/flc-workbench/flc/exercises"
)

// Config says what is served.
type Config struct {
	// Exams are listed before the bundled papers.
	Exams []exercises.File
	// NoSolutions keeps solutions and model answers off every route.
	NoSolutions bool
	// Hosts are the names, besides localhost, that a request may be addressed to.
	Hosts []string
	// Network lets a request be addressed to any IP address, not only a loopback one.
	Network bool
	// Warn is told of what is amiss in the exams without keeping them from being served.
	Warn func(message string)
}

type server struct {
	Config
	shelf *shelf
	// turns holds a token for each request at work.
	turns chan struct{}
}

// New loads and solves the exams, and returns the handler of every route.
func New(ctx context.Context, c Config) (http.Handler, error) {
	s, err := newServer(ctx, c)
	if err != nil {
		return nil, err
	}
	return s.routes(), nil
}

func newServer(ctx context.Context, c Config) (*server, error) {
	shelf, err := newShelf(ctx, c)
	return &server{c, shelf, make(chan struct{}, max(runtime.GOMAXPROCS(0), 2))}, err
}

func (s *server) routes() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /{$}", asset("index.html"))
	mux.HandleFunc("GET /assets/{name}", func(w http.ResponseWriter, r *http.Request) { asset(r.PathValue("name")).ServeHTTP(w, r) })
	mux.Handle("GET /api/papers", s.api(s.list))
	mux.Handle("GET /api/papers/{paper}", s.api(s.questions))
	mux.Handle("POST /api/papers/{paper}/preview/{question}", s.api(s.preview))
	mux.Handle("POST /api/papers/{paper}/check/{question}", s.api(s.check))
	mux.Handle("POST /api/papers/{paper}/answers", s.api(s.answers))
	mux.Handle("GET /api/papers/{paper}/solution/{question}", s.api(s.revealing(s.solution)))
	mux.Handle("GET /api/papers/{paper}/source", s.api(s.revealing(s.source)))
	mux.Handle("POST /api/sheet", s.api(s.revealing(s.sheet)))
	return s.guard(mux)
}

// revealing closes a route under NoSolutions.
func (s *server) revealing(open route) route {
	if !s.NoSolutions {
		return open
	}
	return func(*http.Request) (reply, error) {
		return reply{}, refuse(http.StatusForbidden, "this server keeps solutions to itself")
	}
}

// Run serves until the context is cancelled. Requests take their limits from it.
func Run(ctx context.Context, l net.Listener, h http.Handler) error {
	srv := &http.Server{
		Handler: h, BaseContext: func(net.Listener) context.Context { return ctx },
		MaxHeaderBytes:    32 << 10,
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: 2 * longestWork, WriteTimeout: 3 * longestWork, IdleTimeout: time.Minute,
	}
	defer context.AfterFunc(ctx, func() { _ = srv.Close() })() // no one is left to tell
	if err := srv.Serve(l); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
