package serve

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/internal/testkit"
)

// homework hides the word "secret", and the terminal z, wherever a solution can stand.
const homework = `# secret comment
title: Homework <script>alert(1)</script>
exercises:
  - id: 1
    title: Expressions
    alphabet: a b c
    given:
      R: {regex: "[a] b (a | b)*"}
    questions:
      - {id: a, ask: berry-sethi, of: R, as: A, points: 2, note: secret note}
      - {id: b, ask: reverse, of: A}
      - {id: c, ask: ambiguity, of: R}
      - {id: d, ask: strings, of: R, max-length: 2}
  - id: 2
    title: Design
    given:
      secretSpec: {regex: "z z z z z y*"}
      secretHidden: {regex: "y y y", hidden: true}
      N: {net: "machine S\n final 0 3\n 0 -x-> 1 -S-> 2 -y-> 3"}
    questions:
      - {id: a, ask: design, of: secretSpec, text: Five of the last letter and then any y.}
      - {id: b, ask: open, solution: secret prose, text: "Why <b>so</b>?"}
      - {id: c, ask: pilot, of: N}
      - {id: d, ask: guide-sets, of: N}
`

type client struct {
	*testing.T
	*server
	http.Handler
}

func start(t *testing.T, c Config) client {
	c.Exams = append([]exercises.File{{Name: "some/folder/home work.yaml", Data: []byte(homework)}}, c.Exams...)
	c.Warn = func(message string) { t.Error(message) }
	s := testkit.Must(newServer(t.Context(), c))
	return client{t, s, s.routes()}
}

const work = "/api/papers/home-work"

func newRequest(ctx context.Context, path, body string) *http.Request {
	method := http.MethodGet
	if body != "" {
		method = http.MethodPost
	}
	r := httptest.NewRequestWithContext(ctx, method, "http://localhost:8351"+path, strings.NewReader(body))
	r.Header.Set("Content-Type", "application/json")
	return r
}

func (c client) send(r *http.Request) (int, string) {
	w := httptest.NewRecorder()
	c.ServeHTTP(w, r)
	if !strings.HasPrefix(w.Header().Get("Content-Security-Policy"), "default-src 'none'") {
		c.Errorf("%s has no policy", r.URL)
	}
	return w.Code, w.Body.String()
}

// expect gets a path, or posts a body to it.
func (c client) expect(status int, path, body string, pieces ...string) string {
	c.Helper()
	code, text := c.send(newRequest(c.Context(), path, body))
	if code != status {
		c.Errorf("%s: status %d, want %d: %.300s", path, code, status, text)
	}
	for _, piece := range pieces {
		if !strings.Contains(text, piece) {
			c.Errorf("%s %.80s: no %q in %.600s", path, body, piece, text)
		}
	}
	return text
}

func typing(id, answer string) string {
	return string(testkit.Must(json.Marshal(drafts{Answers: map[string]string{id: answer}})))
}

func editing(source, format string) string {
	return fmt.Sprintf(`{"source": %s, "format": %q}`, testkit.Must(json.Marshal(source)), format)
}

func TestRoutes(t *testing.T) {
	c := start(t, Config{})
	c.expect(200, "/", "", "<title>flc")
	c.expect(200, "/assets/sheet.css", "", "@font-face")
	c.expect(404, "/assets/..%2Fserve.go", "")
	c.expect(200, "/api/papers", "", `"id":"home-work"`, `"origin":"bundled"`, `"name":"pilot"`, `"solutions":true`)
	c.expect(200, work, "", `"id":"1.a"`, "Why &lt;b&gt;so", "initial 1")
	c.expect(200, work+"/preview/1.a", typing("1.a", "initial 1\n1 -a-> 2"), "<svg")
	c.expect(200, work+"/preview/1.a", typing("1.a", "initial 1\n1 -a 2"), `"line":2`)
	c.expect(200, work+"/preview/2.c", typing("2.c", "I0: 0_S ⊣\nI0 -x-> I1"), "<svg")
	c.expect(200, work+"/check/1.d", typing("1.d", "b, ab"), `"status":"partial"`, "lacks")
	c.expect(200, work+"/solution/1.a", "", "<svg", "secret note", "A model answer")
	c.expect(200, work+"/answers", typing("1.d", "[b] # *"), `1.d: "[b] # *"`)
	c.expect(200, work+"/source", "", homework)
	c.expect(200, "/api/papers/minimise:7", "", "Minimisation, no. 7", "<svg")
	c.expect(200, "/api/sheet", editing(homework, "html"), "secret note")
	c.expect(200, "/api/sheet", editing(homework, "pdf"), "%PDF")
	c.expect(200, "/api/sheet", editing(strings.Replace(homework, "reverse", "revers", 1), "html"), `"html":""`, `"line":11`, "did you mean")
	c.expect(422, "/api/sheet", editing("exercises: 1", "pdf"), `"problems"`)
	c.expect(400, "/api/sheet", editing(homework, "doc"))
	c.expect(400, work+"/check/1.a", `{"answer": "x"}`)
	c.expect(404, work+"/check/9.z", "{}")
	c.expect(404, "/api/papers/minimise:x", "")
	c.expect(405, work+"/check/1.a", "")
}

func TestEveryListedPaperOpens(t *testing.T) {
	c := start(t, Config{})
	for _, p := range c.shelf.listed {
		var view paperView
		testkit.Must(0, json.Unmarshal([]byte(c.expect(200, "/api/papers/"+p.ID, "")), &view))
		shown := 0
		for _, x := range view.Exercises {
			shown += len(x.Questions)
		}
		// The limits of a request must leave room for a real exam.
		if err := testkit.Must(p.solve(t.Context())).Err(); shown != p.Questions || err != nil {
			t.Errorf("%s shows %d of %d questions: %v", p.ID, shown, p.Questions, err)
		}
	}
}

func TestOnlyThePageMayCall(t *testing.T) {
	for _, c := range []struct {
		config             Config
		host, header, path string
		want               int
	}{
		{host: "127.0.0.1:8351", header: "Origin: http://127.0.0.1:8351", want: 200},
		{host: "[::1]:8351", want: 200},
		{host: "LOCALHOST", want: 200},
		{host: "", want: 403},
		{host: "other.test:8351", want: 403},
		{host: "localhost.other.test", path: "/", want: 403},
		{host: "192.0.2.1:8351", want: 403},
		{config: Config{Network: true}, host: "192.0.2.1:8351", want: 200},
		{config: Config{Network: true}, host: "other.test:8351", want: 403},
		{config: Config{Hosts: []string{"lab.test"}}, host: "lab.test", header: "Origin: https://lab.test", want: 200},
		{host: "localhost:8351", header: "Origin: http://localhost:9000", want: 403},
		{host: "localhost:8351", header: "Origin: null", want: 403},
		{host: "localhost:8351", header: "Sec-Fetch-Site: cross-site", want: 403},
		{host: "localhost:8351", header: "Sec-Fetch-Site: cross-site", path: "/", want: 200},
	} {
		if c.path == "" {
			c.path = "/api/papers"
		}
		// The request goes straight to the handler, and to no address.
		r := newRequest(t.Context(), c.path, "")
		if name, value, ok := strings.Cut(c.header, ": "); ok {
			r.Header.Set(name, value)
		}
		r.Host = c.host
		if got, _ := start(t, c.config).send(r); got != c.want {
			t.Errorf("%+v: status %d", c, got)
		}
	}
	r := newRequest(t.Context(), work+"/check/1.a", "{}")
	r.Header.Set("Content-Type", "text/plain")
	if got, _ := start(t, Config{}).send(r); got != 415 {
		t.Errorf("a form's post has status %d", got)
	}
}

func TestNoOtherFileIsRead(t *testing.T) {
	const exam = "exercises: [{given: {R: {regex: {file: r.txt}}}, questions: [{ask: bmc}]}]"
	folder := fstest.MapFS{"r.txt": {Data: []byte("a b")}}
	c := start(t, Config{Exams: []exercises.File{{Name: "home work.yml", Data: []byte(exam), Folder: folder}}})
	c.expect(200, work+"-2/check/1.a", typing("1.a", "a b"), `"correct"`)
	for _, answer := range []string{"file: r.txt", "{file: r.txt}"} {
		if text := c.expect(200, work+"-2/check/1.a", typing("1.a", answer)); strings.Contains(text, `"correct"`) {
			t.Errorf("%s was read", answer)
		}
	}
	c.expect(200, "/api/sheet", editing(exam, "html"), "no other file can be read")
	c.expect(404, "/api/papers/r.txt/source", "")
}

func TestSizeAndWorkAreBounded(t *testing.T) {
	c := start(t, Config{})
	c.expect(413, work+"/check/1.a", typing("1.a", strings.Repeat("a", largestRequest)))
	c.expect(200, work+"/check/2.a", typing("2.a", "(y|z)* y (y|z)^30"), `"undecided"`, "limit reached")
	c.expect(200, work+"/preview/2.a", typing("2.a", "y^9999999"))
	for seed := range mostGenerated + 5 {
		c.expect(200, fmt.Sprintf("/api/papers/bmc:%d/source", seed), "")
	}
	if kept := len(c.shelf.generated); kept != mostGenerated {
		t.Errorf("%d generated papers are kept", kept)
	}
}

func TestWorkEndsWhenTheClientLeaves(t *testing.T) {
	c, started, ended := start(t, Config{}), make(chan struct{}), make(chan error)
	srv := httptest.NewServer(c.api(func(r *http.Request) (reply, error) {
		close(started)
		<-r.Context().Done()
		ended <- r.Context().Err()
		return reply{}, nil
	}))
	defer srv.Close()
	ctx, leave := context.WithCancel(t.Context())
	go func() { <-started; leave() }()
	if _, err := srv.Client().Do(testkit.Must(http.NewRequestWithContext(ctx, "POST", srv.URL, strings.NewReader("{}")))); err == nil {
		t.Fatal("the request was answered")
	}
	if err := <-ended; err != context.Canceled { //nolint:errorlint // a context's own error
		t.Errorf("the work ended with %v", err)
	}

	// What was cut short is not kept.
	for _, path := range []string{"/api/papers/exam-2016-09-06", "/api/papers/pilot:1"} {
		if code, _ := c.send(newRequest(ctx, path, "")); code != 503 {
			t.Errorf("%s: status %d", path, code)
		}
		c.expect(200, path, "", `"notation":"these keys`)
	}
}

func TestNoSolutions(t *testing.T) {
	c := start(t, Config{NoSolutions: true})
	c.expect(403, work+"/source", "")
	c.expect(403, "/api/sheet", editing(homework, "html"))
	c.expect(404, "/api/papers/exam:1", "")
	c.expect(404, "/api/papers/exam-2016-09-06", "")
	var all bytes.Buffer
	all.WriteString(c.expect(200, "/api/papers", "", `"generators":[]`, `"solutions":false`) + c.expect(200, work, "") + c.expect(200, work+"/answers", "{}"))
	for id, wrong := range map[string]string{
		"1.a": "initial 1\nfinal 2\n1 -b-> 2\nfollowers:\na1: a1", "1.b": "initial 1", "1.c": "yes", "1.d": "b",
		"2.a": "z z z z z y* | y", "2.b": "So.", "2.c": "I0: 0_S ⊣\nverdict: no\nsize: 1", "2.d": "calls:\n1_S S: x\nverdict: no",
	} {
		all.WriteString(c.expect(403, work+"/solution/"+id, "") + c.expect(200, work+"/preview/"+id, typing(id, "x")))
		var m marked
		text := c.expect(200, work+"/check/"+id, typing(id, wrong))
		testkit.Must(0, json.Unmarshal([]byte(text), &m))
		rest, _, _ := strings.Cut(m.Feedback, " It ")
		if all.WriteString(text); rest != outcomes[m.Status] || m.Status == exercises.Correct {
			t.Errorf("%s: %s: %s", id, m.Status, m.Feedback)
		}
	}
	for _, leak := range []string{"secret", "z z", "The answer is", "lacks", "is missing", "method gives", "The number of"} {
		if strings.Contains(all.String(), leak) {
			t.Errorf("%q is given away", leak)
		}
	}
	c.expect(200, work+"/check/2.a", typing("2.a", "z^5 y* | y"), `"extra":"y"`, "goes wrong on the string y.")
	c.expect(200, work+"/check/2.a", typing("2.a", "z^5 y*"), `"status":"correct"`)
	c.expect(200, work+"/check/2.a", typing("2.a", "(z"), `"status":"unreadable"`, "answer:1:1")
}

func TestAPaperWithoutTitlesOpens(t *testing.T) {
	plain := exercises.File{Name: "plain.yaml", Data: []byte("exercises: [{given: {R: {regex: a*}}, questions: [{ask: minimise}]}]")}
	start(t, Config{Exams: []exercises.File{plain}}).expect(http.StatusOK, "/api/papers/plain", "", `"id":"1"`, `"id":"1.a"`)
}
