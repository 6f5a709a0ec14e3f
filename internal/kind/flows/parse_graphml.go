package flows

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

const (
	mostXMLDepth = 100
	mostXMLToken = 16 << 20 // bytes of one tag or text; yEd embeds pictures
)

// A graphML is what a file of that format (graphml.graphdrawing.org) says of its first graph, with any nested in it.
type graphML struct {
	keys         map[string]*graphKey // by id
	keyOrder     []*graphKey
	nodes, edges []graphItem
	size         int // of the file, in bytes

	unstated    bool // some edge's direction is stated nowhere
	secondGraph int  // the line of another graph at the top, or 0
}

// A graphKey declares an attribute.
type graphKey struct {
	name     string // "" for yEd's graphics
	domain   string // "node", "edge", "all" or another
	fallback string // the default
}

// A graphItem is a node or an edge.
type graphItem struct {
	line           int
	id             string // of a node
	source, target string // of an edge
	undirected     bool
	data           []graphDatum
}

type graphDatum struct{ name, value string }

// A graphParser descends through the elements. It keeps the first fault, and then sees no more tokens.
type graphParser struct {
	graphML
	text    *input.Text
	window  io.LimitedReader // what the next token may take
	decoder *xml.Decoder
	line    int // on which the last token starts
	depth   int
	err     error
}

func parseGraphML(text *input.Text) (*graphML, error) {
	text.SetMaxSize(limit.Table)
	content, done, err := text.Measured()
	defer done()
	if err != nil {
		return nil, err
	}
	p := &graphParser{text: text, window: io.LimitedReader{R: content}}
	p.keys = map[string]*graphKey{}
	p.decoder = xml.NewDecoder(&p.window)
	p.decoder.CharsetReader = decodeCharset
	graphs := 0
	p.children(func(root xml.StartElement) {
		if root.Name.Local != "graphml" {
			p.fail(fmt.Sprintf("this is XML, but not GraphML: it starts with <%.40s>", root.Name.Local))
		}
		p.children(func(e xml.StartElement) {
			switch {
			case e.Name.Local == "key":
				p.key(e)
			case e.Name.Local == "graph" && graphs == 0:
				graphs++
				p.graph(e)
			case e.Name.Local == "graph":
				p.secondGraph = cmp.Or(p.secondGraph, p.line)
			}
		})
	})
	if len(p.edges) == 0 {
		p.fail("the file has no <edge> in a <graph>")
	}
	p.size = int(p.decoder.InputOffset())
	return &p.graphML, p.err
}

func decodeCharset(name string, r io.Reader) (io.Reader, error) {
	if strings.HasPrefix(strings.ToLower(name), "utf") { // package input has converted UTF-16
		return r, nil
	}
	encoding, err := htmlindex.Get(name)
	if err != nil {
		return nil, err
	}
	return encoding.NewDecoder().Reader(r), nil
}

func (p *graphParser) fail(message string) {
	if p.err == nil {
		p.err = p.text.Fault(p.line, message)
	}
}

// next returns a token, or nil at the end or after a fault.
func (p *graphParser) next() xml.Token {
	if p.err != nil {
		return nil
	}
	p.window.N = mostXMLToken
	p.line, _ = p.decoder.InputPos()
	token, err := p.decoder.Token()
	syntax, isSyntax := errors.AsType[*xml.SyntaxError](err)
	switch {
	case p.window.N == 0:
		p.fail(fmt.Sprintf("a tag or a text is longer than the limit of %d MiB", mostXMLToken>>20))
	case isSyntax:
		p.err = p.text.Fault(syntax.Line, fmt.Sprintf("this is not well-formed XML: %.200s", syntax.Msg))
	case err != nil && strings.HasPrefix(err.Error(), "xml: "): // an unknown version or encoding
		p.fail(fmt.Sprintf("%.200s", err))
	case err != io.EOF:
		p.err = err
	}
	switch token.(type) {
	case xml.StartElement:
		p.depth++
	case xml.EndElement:
		p.depth--
	}
	if p.depth > mostXMLDepth {
		p.fail(fmt.Sprintf("elements are nested deeper than the limit of %d", mostXMLDepth))
	}
	if p.err != nil {
		return nil
	}
	return token
}

// children reads to the end of the current element, visits each child, and returns the element's own text.
// It skips what a visit leaves unread.
func (p *graphParser) children(visit func(xml.StartElement)) string {
	var text []byte
	for depth := p.depth; p.depth >= depth; {
		switch token := p.next().(type) {
		case nil:
			return ""
		case xml.StartElement:
			if p.depth == depth+1 && visit != nil {
				visit(token)
			}
		case xml.CharData:
			if p.depth == depth && (text != nil || strings.TrimSpace(string(token)) != "") {
				text = append(text, token...)
			}
		}
	}
	return strings.TrimSpace(string(text))
}

func xmlAttribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

func (p *graphParser) required(e xml.StartElement, name string) string {
	value := xmlAttribute(e, name)
	if value == "" {
		p.fail(fmt.Sprintf("the <%s> has no %s", e.Name.Local, name))
	}
	return value
}

func (p *graphParser) key(e xml.StartElement) {
	id := p.required(e, "id")
	k := &graphKey{name: xmlAttribute(e, "attr.name"), domain: cmp.Or(xmlAttribute(e, "for"), "all")}
	if k.name == "" && xmlAttribute(e, "yfiles.type") == "" {
		k.name = id
	}
	if earlier := p.keys[id]; earlier != nil && earlier.name != k.name {
		p.fail(fmt.Sprintf("the key %.80q is declared twice", id))
	}
	p.keys[id] = k
	p.keyOrder = append(p.keyOrder, k)
	p.children(func(e xml.StartElement) {
		if e.Name.Local == "default" {
			k.fallback = p.children(nil)
		}
	})
}

func (p *graphParser) graph(e xml.StartElement) {
	edgeDefault := xmlAttribute(e, "edgedefault")
	if edgeDefault != "" && edgeDefault != "directed" && edgeDefault != "undirected" {
		p.fail(fmt.Sprintf("the edgedefault is %.40q, but must be directed or undirected", edgeDefault))
	}
	p.children(func(e xml.StartElement) {
		switch e.Name.Local {
		case "key":
			p.key(e)
		case "node":
			node := graphItem{line: p.line, id: p.required(e, "id")}
			node.data = p.content()
			p.nodes = append(p.nodes, node)
		case "edge":
			p.edge(e, edgeDefault)
		case "hyperedge":
			p.fail("a <hyperedge> has no meaning in a flow; replace it by a node with edges")
		case "locator":
			p.fail("the graph is in another file, which is not fetched; give that file")
		}
	})
}

func (p *graphParser) edge(e xml.StartElement, edgeDefault string) {
	edge := graphItem{line: p.line, source: p.required(e, "source"), target: p.required(e, "target")}
	switch directed := xmlAttribute(e, "directed"); strings.ToLower(directed) {
	case "":
		edge.undirected = edgeDefault == "undirected"
		p.unstated = p.unstated || edgeDefault == ""
	case "false", "0":
		edge.undirected = true
	case "true", "1":
	default:
		p.fail(fmt.Sprintf("directed is %.40q, but must be true or false", directed))
	}
	edge.data = p.content()
	p.edges = append(p.edges, edge)
}

// content returns the attributes of a node or an edge, and reads any graph within it.
func (p *graphParser) content() (data []graphDatum) {
	p.children(func(e xml.StartElement) {
		switch e.Name.Local {
		case "graph":
			p.graph(e)
		case "data":
			name := p.required(e, "key") // some programs declare no keys
			if k := p.keys[name]; k != nil {
				name = k.name
			}
			if name != "" {
				data = append(data, graphDatum{name, p.children(nil)})
			} else if label := p.drawnLabel(); label != "" {
				data = append(data, graphDatum{"label", label})
			}
		}
	})
	return data
}

// drawnLabel returns the first label within yEd's graphics.
func (p *graphParser) drawnLabel() (label string) {
	p.children(func(e xml.StartElement) {
		if e.Name.Local == "NodeLabel" || e.Name.Local == "EdgeLabel" {
			label = cmp.Or(label, strings.Join(strings.Fields(p.children(nil)), " "))
		} else {
			label = cmp.Or(label, p.drawnLabel())
		}
	})
	return label
}
