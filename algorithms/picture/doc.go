// Package picture gives the methods their view of video.
//
// A [Frame] describes pixels where they lie, in any of the usual layouts, and
// reads them as 8-bit luma and chroma. A [Resampler] cuts a scaled patch out
// of a frame, and a [Pyramid] holds luma at ever smaller sizes. Callers keep
// these from frame to frame, and their memory is reused.
package picture
