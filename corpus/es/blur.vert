#version 100
// One direction of a separable Gaussian blur. Each outer tap falls between two texels.
precision highp float;

uniform vec2 u_step; // one texel along the blur direction
uniform vec2 u_uvScale; // the part of the render target in use

attribute vec2 a_position;

varying highp vec2 v_center;
varying highp vec2 v_nearBefore;
varying highp vec2 v_nearAfter;
varying highp vec2 v_farBefore;
varying highp vec2 v_farAfter;

const float NEAR_OFFSET = 1.4073;
const float FAR_OFFSET = 3.2942;

void main() {
    vec2 uv = (a_position * 0.5 + 0.5) * u_uvScale;
    v_center = uv;
    v_nearBefore = uv - u_step * NEAR_OFFSET;
    v_nearAfter = uv + u_step * NEAR_OFFSET;
    v_farBefore = uv - u_step * FAR_OFFSET;
    v_farAfter = uv + u_step * FAR_OFFSET;
    gl_Position = vec4(a_position, 0.0, 1.0);
}
