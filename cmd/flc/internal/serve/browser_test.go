package serve

import (
	"context"
	"flag"
	"fmt"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/internal/testkit"
)

var screenshots = flag.String("screenshots", "", "a folder to write pictures of the page to")

// tab is Chromium on a server of the test's own.
type tab struct {
	*testing.T
	ctx            context.Context
	url, downloads string
}

func openTab(t *testing.T, c Config) tab {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testkit.Tool(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	srv := httptest.NewServer(start(t, c))
	t.Cleanup(srv.Close)
	b := tab{T: t, url: srv.URL, downloads: t.TempDir()}
	ctx, giveUp := context.WithTimeout(context.Background(), 3*time.Minute)
	ctx, stop := chromedp.NewExecAllocator(ctx, options...)
	b.ctx, _ = chromedp.NewContext(ctx)
	b.do(chromedp.EmulateViewport(1360, 900))
	testkit.Must(chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: b.downloads}))

	// A script error, a breach of the policy and a failed request all reach the console.
	console, done := chromedp.Console(b.ctx), make(chan struct{})
	go func() {
		defer close(done)
		for message, err := range console {
			if err == nil {
				t.Errorf("console: %v", message)
			}
		}
	}()
	t.Cleanup(func() { stop(); giveUp(); <-done })
	return b
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.Fatal(err)
	}
}

func (b tab) holds(condition string) bool {
	holds, _ := chromedp.Run(b.ctx, chromedp.Evaluate[bool]("Boolean("+condition+")")) // it fails while a page loads
	return holds
}

func (b tab) until(what string, done func() bool) {
	b.Helper()
	for end := time.Now().Add(30 * time.Second); !done(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(end) {
			b.photograph("failure")
			b.Fatalf("never: %s", what)
		}
	}
}

// sees waits for an element that is shown and holds a text.
func (b tab) sees(selector, text string) {
	b.Helper()
	condition := fmt.Sprintf(`[...document.querySelectorAll(%q)].some(e => e.checkVisibility() && (e.value || e.textContent).includes(%q))`, selector, text)
	b.until(selector+" shows "+text, func() bool { return b.holds(condition) })
}

func (b tab) press(keys string) { b.do(chromedp.KeyEvent(strings.ReplaceAll(keys, "\n", kb.Enter))) }

// tabTo reaches an element with the Tab key alone.
func (b tab) tabTo(selector string, modifiers ...chromedp.Modifier) {
	b.Helper()
	b.sees(selector, "")
	for range 200 {
		if b.holds(fmt.Sprintf("document.activeElement.matches(%q)", selector)) {
			return
		}
		b.do(chromedp.KeyEvent(kb.Tab, chromedp.KeyModifiers(modifiers...)))
	}
	b.Fatalf("Tab never reaches %s", selector)
}

func (b tab) check() { b.do(chromedp.KeyEvent(kb.Enter, chromedp.KeyModifiers(kb.ModifierCtrl))) }

func (b tab) downloaded(name string) (data []byte) {
	b.Helper()
	b.until("the download "+name, func() bool {
		data, _ = os.ReadFile(filepath.Join(b.downloads, name)) // it is not there at first
		return len(data) > 0
	})
	return data
}

func (b tab) photograph(name string) {
	if *screenshots != "" {
		testkit.Must(0, os.WriteFile(filepath.Join(*screenshots, name+".png"), testkit.Must(chromedp.Run(b.ctx, chromedp.CaptureScreenshot())), 0o644))
	}
}

// inspect checks the view on a desktop and on a phone.
func (b tab) inspect(name string) {
	b.Helper()
	for _, size := range [][2]int64{{360, 740}, {1360, 900}} {
		b.do(chromedp.EmulateViewport(size[0], size[1]))
		if !b.holds(`document.activeElement.scrollIntoView({block: "center"}), document.documentElement.scrollWidth <= document.documentElement.clientWidth`) {
			b.Errorf("%s is wider than %d px", name, size[0])
		}
		b.photograph(fmt.Sprint(name, "-", size[0]))
	}
	if !b.holds(`performance.getEntriesByType("resource").every(r => r.name.startsWith(location.origin)) && !document.getElementById("trouble").textContent`) {
		b.Errorf("%s made an outside request, or shows a failure", name)
	}
}

func TestStudentByKeyboard(t *testing.T) {
	b := openTab(t, Config{})
	b.do(chromedp.Navigate(b.url))
	b.sees(".papers", "Homework <script>")
	b.inspect("home")
	b.tabTo(".papers a")
	b.press("\n")

	const first, second, third = `[data-id="1.a"] `, `[data-id="1.b"] `, `[data-id="1.c"] `
	b.tabTo(first + "textarea")
	b.press("initial 1\nfinal 3\n1 -a")
	b.sees(first+".problems", "Line 3")
	b.press("-> 2 -b")
	b.tabTo(first + ".symbols :last-child")
	b.press("\n 3")
	b.sees(first+"textarea", "2 -b→ 3")
	b.sees(first+".preview:not(.stale) svg", "3")
	b.check()
	b.sees(first+".feedback", "It misses the string b")
	b.inspect("feedback")

	b.tabTo(second + "textarea")
	b.press("initial 1\nfinal 3\n1 -b-> 2 -a-> 3")
	b.tabTo(second + ".check")
	b.press(" ")
	b.sees(second+".feedback", "Correct, by follow-through")
	b.tabTo(third + "textarea")
	b.press("verdict: no")
	b.check()
	b.sees(third+".feedback", "Correct")
	b.tabTo(first+".solution > summary", kb.ModifierShift)
	b.press("\n")
	b.sees(first+".solution", "secret note")
	b.inspect("solution")

	b.do(chromedp.Reload())
	b.sees(first+"textarea", "2 -b→ 3")
	b.sees(third+".feedback", "Correct")
	b.tabTo(".hand-in input")
	b.press("Ada Example\n")
	ctx := t.Context()
	exam := testkit.Must(exercises.Load(ctx, exercises.File{Data: []byte(homework)}))
	answers := testkit.Must(exercises.LoadAnswers(ctx, exam, exercises.File{Data: b.downloaded("home-work-answers.yaml")}))
	report := testkit.Must(exercises.Check(ctx, testkit.Must(exercises.Solve(ctx, exam)), answers))
	if report.Student != "Ada Example" || !report.Marks[1].FollowThrough || report.Score < 2 {
		t.Errorf("the download is marked %+v", report)
	}
	b.sees(".score", fmt.Sprint(report.Score, " of 9 points"))

	b.tabTo(".next", kb.ModifierShift)
	b.press("\n")
	b.tabTo(`[data-id="2.c"] textarea`)
	b.press("I0: 0_S -|\nI1: 1_S -|; 0_S y\nI0 -x-> I1")
	b.sees(`[data-id="2.c"] .preview:not(.stale) svg`, "x")
	b.inspect("pilot")

	b.tabTo(".brand", kb.ModifierShift)
	b.press("\n")
	b.tabTo(".fresh input")
	b.press("7\n")
	b.sees("h1", "practice exam no. 7")
	b.tabTo(".tabs a:last-child")
	b.press("\n")
	b.tabTo(`[data-id="4.2.a"] textarea`)
	b.press("1 S: c = 1\n2 T: d = 0, h = 1")
	b.sees(`[data-id="4.2.a"] .preview:not(.stale)`, "Your decoration")
	b.inspect("generated")
}

func TestTeacherByKeyboard(t *testing.T) {
	b := openTab(t, Config{})
	b.do(chromedp.Navigate(b.url))
	b.tabTo("#to-editor")
	b.press("\n")
	b.sees(".sheet", "secret note")
	b.tabTo(".start")
	b.press(kb.Home)
	b.tabTo(".open")
	b.press("\n")
	b.sees(".sheet", "My exam")

	b.tabTo(".code textarea")
	b.do(chromedp.KeyEvent(kb.End, chromedp.KeyModifiers(kb.ModifierCtrl)))
	b.press("      - {id: d, of: A, ask: minimse}")
	b.sees(".problems", `did you mean minimise`)
	b.sees(".gutter .error", "13")
	b.sees(".sheet.stale", "My exam")
	b.inspect("editor")
	// The place of a mistake is a button that puts the caret there.
	b.tabTo(".problems button")
	b.press("\n" + kb.ArrowRight + strings.Repeat(kb.ArrowRight, 4) + "i")
	b.sees(".sheet:not(.stale)", "1.d")

	b.do(chromedp.Reload())
	b.sees(".sheet", "1.d")
	b.tabTo(".save")
	b.press("\n")
	if file := string(b.downloaded("exam.yaml")); !strings.HasSuffix(file, "ask: minimise}") {
		t.Errorf("the file is %s", file)
	}
	b.tabTo(".version")
	b.press(kb.ArrowDown)
	b.sees(".sheet", "Student number")
	b.tabTo(".pdf")
	b.press("\n")
	if pdf := b.downloaded("questions.pdf"); !strings.HasPrefix(string(pdf), "%PDF") {
		t.Errorf("the PDF starts %.20q", pdf)
	}
}

func TestWithoutSolutionsByMouse(t *testing.T) {
	b := openTab(t, Config{NoSolutions: true})
	b.do(chromedp.Navigate(b.url + "/#/write"))
	b.sees(".papers", "Homework")
	if b.holds(`[...document.querySelectorAll("#to-editor, .fresh")].some(e => e.checkVisibility())`) {
		t.Error("the editor or the generator is offered")
	}
	const question = `[data-id="1.d"] `
	b.do(chromedp.Click(".papers a"), chromedp.SendKeys(question+"textarea", "b, "), chromedp.Click(question+".symbols button"), chromedp.Click(".check-all"))
	b.sees(question+".preview", "ε")
	b.sees(question+".feedback", "Part of this is right.")
	if b.holds(`document.querySelector(".solution")`) {
		t.Error("a solution is offered")
	}
}
