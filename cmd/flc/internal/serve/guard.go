package serve

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/internal/limit"
)

const (
	largestRequest = 256 << 10
	// longestWork is a backstop for the time that a request waits and works. It never decides a mark.
	longestWork = 30 * time.Second

	policy = "default-src 'none'; script-src 'self'; style-src 'self'; font-src data:; img-src 'self'; connect-src 'self'; " +
		"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)

// requestLimits are far above exam size, and below those of the commands. The
// limit on searches stays, since it decides how far an answer is checked.
var requestLimits = map[limit.Kind]int{
	limit.Power: 20_000, limit.States: 50_000, limit.Items: 2_000_000, limit.Strings: 20_000, limit.Work: 100_000_000,
}

// bounded lowers the limits that the command line left alone.
func bounded(ctx context.Context) context.Context {
	for kind, most := range requestLimits {
		if limit.Of(ctx, kind) == limit.All()[kind].Default {
			ctx = limit.With(ctx, kind, most)
		}
	}
	return ctx
}

// guard turns away what another site sends through the user's browser.
func (s *server) guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h := w.Header()
		h.Set("Content-Security-Policy", policy)
		h.Set("X-Content-Type-Options", "nosniff")
		h.Set("Referrer-Policy", "same-origin")
		h.Set("Cross-Origin-Resource-Policy", "same-origin")
		h.Set("Cache-Control", "no-store")
		switch {
		case !s.answersTo(r.Host):
			fail(w, refuse(http.StatusForbidden, "this server does not answer to that host name; start it with --host NAME"))
		case fromElsewhere(r):
			fail(w, refuse(http.StatusForbidden, "this request comes from another site"))
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// answersTo refuses unknown names, which anyone can point at this machine.
func (s *server) answersTo(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	if address, err := netip.ParseAddr(name); err == nil {
		return s.Network || address.IsLoopback()
	}
	same := func(known string) bool { return known != "" && strings.EqualFold(known, name) }
	return same("localhost") || slices.ContainsFunc(s.Hosts, same)
}

// fromElsewhere lets a link on another site open the page, and nothing more.
func fromElsewhere(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" {
		return !strings.EqualFold(origin, "http://"+r.Host) && !strings.EqualFold(origin, "https://"+r.Host)
	}
	site := r.Header.Get("Sec-Fetch-Site")
	return r.URL.Path != "/" && (site == "cross-site" || site == "same-site")
}

// reply is the body of a response.
type reply struct {
	kind string
	body []byte
}

type route func(*http.Request) (reply, error)

func asJSON[T any](value T) (reply, error) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return reply{"application/json", b.Bytes()}, err
}

// api bounds the size and the work of a route. The work ends when the client leaves.
func (s *server) api(work route) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// A slow sender must not hold a turn, and a client is seen to leave only once its body is read.
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, largestRequest))
		if err != nil {
			fail(w, refuse(http.StatusRequestEntityTooLarge, "a request may hold %d KB at most", largestRequest>>10))
			return
		}
		ctx, cancel := context.WithTimeout(bounded(r.Context()), longestWork)
		defer cancel()
		r = r.WithContext(ctx)
		r.Body = io.NopCloser(bytes.NewReader(body))
		out, err := s.inTurn(work, r)
		if err != nil {
			fail(w, err)
			return
		}
		w.Header().Set("Content-Type", out.kind)
		_, _ = w.Write(out.body) // only the client could be told
	})
}

func (s *server) inTurn(work route, r *http.Request) (out reply, err error) {
	select {
	case s.turns <- struct{}{}:
		defer func() { <-s.turns }()
		out, err = work(r)
	case <-r.Context().Done():
	}
	if r.Context().Err() != nil {
		err = refuse(http.StatusServiceUnavailable, "this took too long; try again, or try something smaller")
	}
	return out, err
}

func decode[T any](r *http.Request) (value T, err error) {
	if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
		return value, refuse(http.StatusUnsupportedMediaType, "send the request as application/json")
	}
	decoder := json.NewDecoder(r.Body)
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&value); err != nil {
		return value, refuse(http.StatusBadRequest, "the request cannot be read: %v", err)
	}
	return value, nil
}

// refusal is the body of every response that is not 200.
type refusal struct {
	status   int
	Message  string              `json:"error"`
	Problems []exercises.Problem `json:"problems,omitempty"`
}

func (e *refusal) Error() string { return e.Message }

func refuse(status int, format string, args ...any) *refusal {
	return &refusal{status: status, Message: fmt.Sprintf(format, args...)}
}

func fail(w http.ResponseWriter, err error) {
	e, ok := errors.AsType[*refusal](err)
	if !ok {
		e = &refusal{http.StatusUnprocessableEntity, err.Error(), exercises.Problems(err)}
	}
	out, _ := asJSON(e) // it is plain data
	w.Header().Set("Content-Type", out.kind)
	w.WriteHeader(e.status)
	_, _ = w.Write(out.body) // only the client could be told
}
