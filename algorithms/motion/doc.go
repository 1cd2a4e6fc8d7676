// Package motion holds the results that the methods give: block vectors,
// camera motion, tracks and rigid bodies.
//
// Coordinates are pixels of the frame that a result describes, as package
// geom defines them.
package motion
