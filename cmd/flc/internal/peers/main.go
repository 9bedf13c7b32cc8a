// Command peers times flc beside foma, Bison and Marpa::R2 on the same work,
// checks that their answers agree, and prints Markdown tables. It then times
// flc alone at about ten times each size. Run it from the root of the module:
//
//	go run ./cmd/flc/internal/peers
package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

var (
	runs = flag.Int("runs", 5, "how often each program runs; the median counts")
	only = flag.String("only", "", "run only the work whose name holds this")
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	dir, err := os.MkdirTemp("", "flc-peers")
	if err == nil {
		err = errors.Join(bench{dir}.all(), os.RemoveAll(dir))
	}
	if err != nil {
		log.Fatal(err)
	}
}

// bench runs programs in a scratch folder.
type bench struct{ dir string }

func (b bench) all() error {
	if out, err := exec.Command("go", "build", "-o", filepath.Join(b.dir, "flc"), "./cmd/flc").CombinedOutput(); err != nil {
		return fmt.Errorf("building flc: %w\n%s", err, out)
	}
	// The first start compiles the layout engine into the user's cache.
	if _, err := b.run("./flc", "--version"); err != nil {
		return err
	}
	fmt.Println("| Work | Peer | Peer's time | flc | Ratio | Target | Peer's memory | flc's |\n|---|---|--:|--:|--:|--:|--:|--:|")
	for _, c := range contests {
		if strings.Contains(c.name, *only) {
			if err := b.contest(c); err != nil {
				return fmt.Errorf("%s: %w", c.name, err)
			}
		}
	}
	if strings.Contains("pilot", *only) {
		if err := b.pilotAlone(); err != nil {
			return err
		}
	}
	fmt.Println("\n| Work | Size | Time | Memory | Larger size | Time | Memory |\n|---|--:|--:|--:|--:|--:|--:|")
	for _, g := range growths {
		if strings.Contains(g.name, *only) {
			if err := b.growth(g); err != nil {
				return fmt.Errorf("%s: %w", g.name, err)
			}
		}
	}
	return nil
}

func (b bench) contest(c contest) error {
	if err := errors.Join(b.write("exam.yaml", c.exam), b.write(c.file, c.source)); err != nil {
		return err
	}
	peer, err := b.median(*runs, c.command...)
	if err != nil {
		return err
	}
	ours, result, err := b.solve(*runs)
	if err != nil {
		return err
	}
	if err := c.agree(b, result, peer.output); err != nil {
		return fmt.Errorf("the answers differ: %w", err)
	}
	fmt.Printf("| %s | %s | %.2f s | %.2f s | %.2f | %.2f | %d MB | %d MB |\n", c.name, c.peer, peer.seconds, ours.seconds, ours.seconds/peer.seconds, c.target, peer.megabytes, ours.megabytes)
	return nil
}

func (b bench) growth(g growth) error {
	row := "| " + g.name
	for _, size := range g.sizes {
		if err := b.write("exam.yaml", g.exam(size)); err != nil {
			return err
		}
		m, _, err := b.solve(min(*runs, 3), "--limit", "file-size=100000000,power=100000000,states=100000000,items=1000000000,work=100000000000")
		if err != nil {
			return err
		}
		row += fmt.Sprintf(" | %d | %.2f s | %d MB", size, m.seconds, m.megabytes)
	}
	fmt.Println(row + " |")
	return nil
}

// summary is the result of the one question of an exam.
type summary struct {
	Size    int
	Verdict string
}

func (b bench) solve(runs int, flags ...string) (measure, summary, error) {
	m, err := b.median(runs, append([]string{"./flc", "solve", "exam.yaml", "--summary", "--format", "json"}, flags...)...)
	if err != nil {
		return m, summary{}, err
	}
	var solution struct{ Questions [1]struct{ Result summary } }
	err = json.Unmarshal([]byte(m.output), &solution)
	return m, solution.Questions[0].Result, err
}

func (b bench) write(name, text string) error {
	return os.WriteFile(filepath.Join(b.dir, name), []byte(text), 0o600)
}
