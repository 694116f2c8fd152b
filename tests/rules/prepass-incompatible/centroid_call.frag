#version 320 es
precision mediump float;

in vec4 v_color;
out vec4 o_color;

void main() {
    o_color = interpolateAtCentroid(v_color); //~ prepass-incompatible
}

//@ gpu Immortalis-G925
