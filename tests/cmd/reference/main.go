// Command reference writes docs/elements.md to standard output, from what the
// registered plugin tells GStreamer. "make docs" runs it.
package main

import (
	"fmt"
	"log"
	"os"
	"slices"
	"strings"

	"github.com/go-gst/go-gst/gst"

	"github.com/gstmotion/gstmotion/plugin"
	"github.com/gstmotion/gstmotion/tests/inspect"
)

const preface = `# Element reference

<!-- Generated from the elements' property tables by "make docs". Do not edit. -->

A property may be set at any time, from any thread, and applies from the next frame. One marked *READY* keeps its value once the element streams, and setting it then posts a warning.

Every element also has the properties of its GStreamer parent class. Of those, ` + "`qos=false`" + ` stops an analyser from [thinning its work under overload](architecture.md#overload).

`

func main() {
	gst.Init(nil)
	if err := plugin.Register(); err != nil {
		log.Fatal(err)
	}
	if _, err := os.Stdout.WriteString(page(inspect.Elements())); err != nil {
		log.Fatal(err)
	}
}

func page(elements []inspect.Element) string {
	text := preface + row("Element", "What it does") + row("---", "---")
	for _, e := range elements {
		text += row(fmt.Sprintf("[`%s`](#%[1]s)", e.Name), e.Description)
	}
	for _, e := range elements {
		text += section(&e)
	}
	return text
}

// manual returns the page that describes an element.
func manual(element string) string {
	if strings.HasPrefix(element, "motionsei") {
		return "sei.md"
	}
	return element + ".md"
}

func section(e *inspect.Element) string {
	text := fmt.Sprintf("\n## %s\n\n%s. See the [manual](%s).\n\n", e.Name, e.Description, manual(e.Name))
	if sink, source := pad(e.Sink), pad(e.Source); slices.Equal(sink, source) {
		text += "Takes and gives:\n\n" + strings.Join(sink, "")
	} else {
		text += "Takes:\n\n" + strings.Join(sink, "") + "\nGives:\n\n" + strings.Join(source, "")
	}
	if len(e.Properties) > 0 {
		text += "\n" + row("Property", "Values", "Default", "Meaning") + row("---", "---", "---", "---")
	}
	for _, p := range e.Properties {
		text += propertyRow(&p)
	}
	if len(e.Signals) > 0 {
		text += "\n" + row("Action signal", "Arguments", "Result") + row("---", "---", "---")
	}
	for _, s := range e.Signals {
		text += row(code(s.Name), strings.Join(s.Params, ", "), s.Result)
	}
	return text
}

// pad returns a list item for each structure of a pad's caps.
func pad(caps []inspect.Caps) (items []string) {
	for _, c := range caps {
		parts := []string{code(c.Media)}
		for _, field := range c.Fields {
			name, value := field[0], field[1]
			if bounds, isRange := strings.CutPrefix(value, "[ "); isRange {
				value = strings.Replace(strings.TrimSuffix(bounds, " ]"), ", ", " to ", 1)
			}
			if name != "framerate" { // which is always free
				parts = append(parts, name+" "+value)
			}
		}
		items = append(items, "- "+strings.Join(parts, "; ")+"\n")
	}
	return items
}

func propertyRow(p *inspect.Property) string {
	name, values, meaning := code(p.Name), p.Type, p.Blurb
	if !p.Playing {
		name += " *READY*"
	}
	if p.Min != "" {
		values = fmt.Sprintf("%s, %s to %s", p.Type, p.Min, p.Max)
	}
	for _, choice := range p.Choices {
		meaning += fmt.Sprintf("<br>%s: %s", code(choice.Nick), choice.Blurb)
	}
	return row(name, values, code(p.Default), meaning)
}

func code(text string) string {
	if text == "" {
		return "none"
	}
	return "`" + text + "`"
}

func row(cells ...string) string {
	text := "|"
	for _, cell := range cells {
		text += " " + strings.ReplaceAll(cell, "|", `\|`) + " |"
	}
	return text + "\n"
}
