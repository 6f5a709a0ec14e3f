package dimacs_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/millrace/millrace/dimacs"
	"github.com/millrace/millrace/flow"
	"github.com/millrace/millrace/internal/testkit/netgen"
)

func ExampleRead() {
	p, err := dimacs.Read(strings.NewReader("p max 3 2\nn 1 s\nn 3 t\na 1 2 7\na 2 3 4\n"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d to %d over %+v\n", p.Source, p.Sink, p.Network.Arcs[0])
	// Output: 0 to 2 over {From:0 To:1 Lower:0 Capacity:7 Cost:0}
}

const clean = "c note\np min 3 3\nn 1 5\nn 3 -5\na 1 2 0 5 -7\na 2 3 1 -1 20\na 3 3 -4 -2 0\n"

var spellings = map[string]string{
	"clean":            clean,
	"CRLF":             strings.ReplaceAll(clean, "\n", "\r\n"),
	"CR":               strings.ReplaceAll(clean, "\n", "\r"),
	"BOM":              "\uFEFF" + clean,
	"tabs":             strings.ReplaceAll(clean, " ", " \t"),
	"no-break spaces":  strings.ReplaceAll(clean, " ", "\u00A0"),
	"capitals":         strings.ToUpper(clean),
	"blank lines":      strings.ReplaceAll(clean, "\n", " \n\n  "),
	"no final newline": strings.TrimSpace(clean),
	"DOS end mark":     clean + "\x1A",
	"decimals":         strings.NewReplacer("5 ", "5.00 ", "5\n", "5.0\n", "20", "+2e1", "-7", "-70E-1").Replace(clean),
	"nodes after arcs": strings.Replace(clean, "n 1 5\n", "", 1) + "n 1 5\n",
}

func TestSpellings(t *testing.T) {
	want := &dimacs.Problem{Kind: dimacs.MinCost, Source: -1, Sink: -1, Network: flow.Network{
		Supply: []int64{5, 0, -5},
		Arcs: []flow.Arc{
			{From: 0, To: 1, Capacity: 5, Cost: -7},
			{From: 1, To: 2, Lower: 1, Capacity: flow.Unlimited, Cost: 20},
			{From: 2, To: 2, Lower: -4, Capacity: -2},
		},
	}}
	for name, text := range spellings {
		for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
			if got, err := dimacs.Read(r); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%s: got %+v, %v", name, got, err)
			}
		}
	}
}

var faults = map[string]string{
	"":                                       "line 1: the file ends without a problem line",
	"a 1 2 3\n":                              "line 1: nodes and arcs must follow",
	"from,to\n":                              "line 1: a DIMACS line starts with",
	"p sp 2 1\n":                             `line 1: the problem type is "sp"`,
	"p min 2\n":                              "line 1: a problem line must read",
	"p min -2 0\n":                           "line 1: -2 nodes and 0 arcs are out of range",
	"p min 2 1000000000\n":                   "line 1: 2 nodes and 1000000000 arcs are out of range",
	"p min 2 0\np min 2 0\n":                 "line 2: a second problem line",
	"p min 2 2\r\n\r\na 1 2 0 1 1\r\n":       "line 3: the file ends after 1 of the 2 arcs",
	"p min 2 1\na 1 2 0":                     "line 2: expected 5 numbers",
	"p min 2 1\na 1 2 0 1 1 1\n":             "line 2: expected 5 numbers",
	"p min 2 0\na 1 2 0 1 1\n":               "line 2: more arcs than the 0",
	"p min 2 1\na 1 3 0 1 1\n":               "line 2: unknown node 3",
	"p min 2 0\nn 0 1\n":                     "line 2: unknown node 0",
	"p min 2 0\nn 1 1\nn 1 1\n":              "line 3: node 1 already has a supply",
	"p min 2 1\na 1 2 5 4 1\n":               "line 2: the lower bound 5 is above the capacity 4",
	"p min 2 1\na 1 2 0 1.05 1\n":            `line 2: CAPACITY "1.05" is not a whole number`,
	"p min 2 1\na 1 2 0 1 NaN\n":             `line 2: COST "NaN" is not a number`,
	"p min 2 1\na 1 2 0 1-1\n":               "line 2: expected 5 numbers",
	"p max 2 1\na 1 2 9223372036854775808\n": `line 2: CAPACITY "9223372036854775808" is out of range`,
	"p max 2 1\na 1 2 1e999999999999\n":      `line 2: CAPACITY "1e999999999999" is out of range`,
	"p max 2 0\nn 1 5\n":                     "line 2: a node line of a max problem",
	"p max 2 0\nn 1 s\nn 2 s\n":              "line 3: node 1 is already the source",
	"p max 2 0\nn 1 s\nn 1 t\n":              "line 3: node 1 cannot be both",
}

func TestFaults(t *testing.T) {
	for text, want := range faults {
		_, err := dimacs.Read(strings.NewReader(text))
		if _, ok := errors.AsType[*dimacs.ParseError](err); !ok || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s…", text, err, want)
		}
	}
}

// endless repeats its text for ever.
type endless string

func (e endless) Read(p []byte) (int, error) {
	return copy(p, strings.Repeat(string(e), max(len(p)/len(e), 1))), nil
}

func TestEndlessInputIsRefused(t *testing.T) {
	for text, want := range map[endless]string{
		"x":                           "longer than the limit",
		"c and so on, and so forth\n": "pass the limit",
	} {
		if _, err := dimacs.Read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func TestReadErrorIsNotBlamedOnTheText(t *testing.T) {
	broken := io.MultiReader(strings.NewReader("p min 2 1\na 1 2"), iotest.ErrReader(io.ErrClosedPipe))
	if _, err := dimacs.Read(broken); err != io.ErrClosedPipe {
		t.Errorf("got %v", err)
	}
}

func TestDeclaredArcsTakeNoMemory(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := dimacs.Read(strings.NewReader("p min 2 100000000\na 1 2 0 1 1\n"))
	runtime.ReadMemStats(&after)
	if bytes := after.TotalAlloc - before.TotalAlloc; err == nil || bytes > 1<<20 {
		t.Errorf("allocated %d bytes, and got %v", bytes, err)
	}
}

func roundTrip(t *testing.T, p *dimacs.Problem) {
	t.Helper()
	var text bytes.Buffer
	if err := dimacs.Write(&text, p); err != nil {
		t.Fatal(err)
	}
	if again, err := dimacs.Read(&text); err != nil || !reflect.DeepEqual(again, p) {
		t.Fatalf("written and read again, the problem differs (%v)", err)
	}
}

func TestWriteRoundTrips(t *testing.T) {
	roundTrip(t, netgen.Timetable(1, 20, 300))
	roundTrip(t, netgen.Levels(1, 30, 30))
}

func TestWriteRefusesToLoseMeaning(t *testing.T) {
	for _, p := range []dimacs.Problem{
		{},
		{Kind: dimacs.MinCost, Network: flow.Network{KeepSurplus: true}},
		{Kind: dimacs.MinCost, Network: flow.Network{Supply: []int64{0}, Arcs: []flow.Arc{{Capacity: -1}}}},
		{Kind: dimacs.MaxFlow, Network: flow.Network{Supply: []int64{0}, Arcs: []flow.Arc{{Lower: 1, Capacity: 2}}}},
	} {
		if dimacs.Write(io.Discard, &p) == nil {
			t.Errorf("%+v was written", p)
		}
	}
}

// FuzzRead also holds the fast path to the slow one, which indented lines take.
func FuzzRead(f *testing.F) {
	for _, text := range spellings {
		f.Add(text)
	}
	for text := range faults {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := dimacs.Read(strings.NewReader(text))
		indent := strings.NewReplacer("\na", "\n a", "\nA", "\n A", "\nn", "\n n", "\nN", "\n N")
		slow, slowErr := dimacs.Read(strings.NewReader(indent.Replace(text)))
		if !reflect.DeepEqual(p, slow) || !reflect.DeepEqual(err, slowErr) {
			t.Fatalf("the fast path gives %v, and the slow one %v", err, slowErr)
		}
		if err == nil && len(p.Network.Supply) < 1000 {
			roundTrip(t, p)
		}
	})
}

func TestReadDecimalScalesFractionsThatReadRefuses(t *testing.T) {
	const file = "p min 3 1\nn 3 -1.5\nn 1 1.5\na 1 3 0 2 0.25\n"
	p, scale, err := dimacs.ReadDecimal(strings.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	want := flow.Network{Supply: []int64{15, 0, -15}, Arcs: []flow.Arc{{From: 0, To: 2, Capacity: 20, Cost: 25}}}
	if !reflect.DeepEqual(p.Network, want) || scale != (dimacs.Scale{AmountPlaces: 1, CostPlaces: 2}) {
		t.Errorf("got %+v at %+v", p.Network, scale)
	}
	_, err = dimacs.Read(strings.NewReader(file))
	if fault, ok := errors.AsType[*dimacs.ParseError](err); !ok || fault.Line != 2 {
		t.Errorf("Read gives %v", err)
	}
}
