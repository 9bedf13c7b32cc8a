package geom

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestGapAgreesWithSampling(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	point := func() Point { return Pt(random.Float64()*200, random.Float64()*200) }
	for range 300 {
		curve, box := Cubic{point(), point(), point(), point()}, Around(point(), point().Mul(0.2))
		want := math.Inf(1)
		for i := range 3001 {
			p := curve.At(float64(i) / 3000)
			want = min(want, box.Gap(Rect{p, p}))
		}
		line := Path{curve}.Flatten()
		if got := line.Gap(box, 1000); math.Abs(got-want) > 0.35 {
			t.Fatalf("%v to %v: got %.2f, want %.2f", curve, box, got, want)
		}
	}
}

func TestFormat(t *testing.T) {
	for x, want := range map[float64]string{-0.01: "0", 12: "12", 1.26: "1.3", -0.5: "-0.5"} {
		if got := Format(x, 1); got != want {
			t.Errorf("%v: got %s", x, got)
		}
	}
}
