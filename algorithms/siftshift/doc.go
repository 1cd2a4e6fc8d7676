// Package siftshift follows one target as in Zhu, "Video Object Tracking using
// SIFT and Mean Shift": by mean shift, by SIFT and RANSAC, by optical flow, or
// by the combination of the first two.
//
// The combination takes the candidate with the higher Bhattacharyya
// coefficient. The colours stay those of the first frame. The features are
// replaced whenever the coefficient says that the target is not occluded.
//
// The thesis keeps a match whose distance is above a threshold, where it must
// mean below; Lowe's ratio test is used. With too few matches for a map it takes
// their mean place, which is the target's centre only if they surround it; their
// mean displacement is used. It does not say how to follow a box by optical
// flow, nor what to do when the target is gone. Here the box moves by the
// similarity that most corners agree with, and a lost target is sought in one
// part of each frame.
package siftshift
