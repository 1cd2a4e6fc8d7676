// Package prop declares an element's properties as a table.
//
// A row binds a property to a field of the element's settings, and gives its
// range, default and blurb:
//
//	func (s *settings) properties() []prop.Property {
//		return []prop.Property{
//			prop.Int{Name: "radius", Value: &s.radius, Min: 1, Max: 64, Default: 8, Blurb: "How far to search"},
//		}
//	}
//
// A property may change at any time, unless its row is wrapped in [UntilReady].
package prop

import "github.com/go-gst/go-glib/glib"

// Property is a row of the table.
type Property interface {
	spec(flags glib.ParameterFlags) *glib.ParamSpec
	reset()
	set(value *glib.Value)
	get(value *glib.Value)
}

// UntilReady marks a property that cannot change while the element streams.
func UntilReady(p Property) Property { return untilReady{p} }

type untilReady struct{ Property }

// Counted makes every setting of p add one to sets, for a property that is a
// command: setting it again to the same value must act again.
func Counted(p Property, sets *int) Property { return counted{p, sets} }

type counted struct {
	Property
	sets *int
}

func (c counted) set(value *glib.Value) {
	c.Property.set(value)
	*c.sets++
}
