#version 320 es
precision mediump float;

out vec4 o_color;

void main() {
    o_color = vec4(float(bitCount(gl_SampleMaskIn[0])) / 4.0); //~ prepass-incompatible
}

//@ gpu Immortalis-G925
