package render_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/sheet/render"
	"github.com/flc-workbench/flc/sheet/render/internal/samples"
)

// inspect lists what is wrong with a page.
const inspect = `document.fonts.ready.then(fonts => {
	const faults = [], all = s => [...document.querySelectorAll(s)];
	if (![...fonts].some(f => f.status == "loaded") || [...fonts].some(f => f.status == "error")) faults.push("a font is refused");
	if (document.documentElement.scrollWidth > document.documentElement.clientWidth) faults.push("the page scrolls sideways");
	if (all("[style], script").length) faults.push("inline style or script");
	for (const a of all("nav a")) if (!document.querySelector(a.hash)) faults.push("dead link " + a.hash);
	for (const text of all("svg text[textLength]")) {
		const planned = text.textLength.baseVal.value;
		text.removeAttribute("textLength");
		if (Math.abs(text.getComputedTextLength() - planned) > 0.5) faults.push("width of " + text.textContent);
	}
	for (const svg of all("svg")) if (svg.clientWidth < svg.viewBox.baseVal.width * 0.75) faults.push("a figure is too small to read");
	const steps = document.querySelector("details:has(svg)"), open = steps.offsetHeight;
	steps.querySelector("summary").click();
	if (steps.offsetHeight > open / 4) faults.push("steps do not fold");
	return faults;
})`

func TestInABrowser(t *testing.T) {
	t.Parallel()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testkit.Tool(t, "chromium")),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	var fragment strings.Builder
	if err := render.Fragment(t.Context(), &fragment, samples.Document().Blocks, render.Options{}); err != nil {
		t.Fatal(err)
	}
	files := map[string][3]string{ // type, policy, content
		"/page":      {"text/html", "default-src 'none'; style-src 'unsafe-inline'; font-src data:", document(t, samples.Document(), render.HTML, render.Options{})},
		"/fragment":  {"text/html", "default-src 'none'; style-src 'self'; font-src data:", `<!DOCTYPE html><link rel="stylesheet" href="sheet.css">` + fragment.String()},
		"/sheet.css": {"text/css", "", render.Stylesheet()},
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		file := files[r.URL.Path]
		w.Header().Set("Content-Type", file[0]+"; charset=utf-8")
		w.Header().Set("Content-Security-Policy", file[1])
		_, _ = io.WriteString(w, file[2])
	}))
	defer server.Close()
	ctx, stop := chromedp.NewExecAllocator(t.Context(), options...)
	defer stop()
	ctx, closeTab := chromedp.NewContext(ctx)
	defer closeTab()
	for _, path := range []string{"/page", "/fragment"} {
		for _, width := range []int64{360, 1400} {
			if err := chromedp.Do(ctx, chromedp.EmulateViewport(width, 800), chromedp.Navigate(server.URL+path)); err != nil {
				t.Fatal(err)
			}
			if faults, err := chromedp.Run(ctx, chromedp.Evaluate[[]string](inspect, chromedp.EvalAwaitPromise)); err != nil || len(faults) > 0 {
				t.Errorf("%s at %d px: %q, %v", path, width, faults, err)
			}
		}
	}
}
