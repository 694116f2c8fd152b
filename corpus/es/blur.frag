#version 100
// Nine texels of a Gaussian (sigma 2) in five bilinear reads.
precision mediump float;

uniform mediump sampler2D u_source;

varying highp vec2 v_center;
varying highp vec2 v_nearBefore;
varying highp vec2 v_nearAfter;
varying highp vec2 v_farBefore;
varying highp vec2 v_farAfter;

const float CENTER_WEIGHT = 0.2042;
const float NEAR_WEIGHT = 0.3040;
const float FAR_WEIGHT = 0.0939;

vec4 tapPair(highp vec2 before, highp vec2 after) {
    return texture2D(u_source, before) + texture2D(u_source, after);
}

void main() {
    vec4 sum = texture2D(u_source, v_center) * CENTER_WEIGHT;
    sum += tapPair(v_nearBefore, v_nearAfter) * NEAR_WEIGHT;
    sum += tapPair(v_farBefore, v_farAfter) * FAR_WEIGHT;
    gl_FragColor = sum;
}
