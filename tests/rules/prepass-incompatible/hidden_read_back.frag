#version 310 es
precision mediump float;

layout(std430, binding = 0) buffer Layers { highp uint layers[]; };

flat in highp uint v_cell;
out vec4 o_color;

float heat() {
    return float(atomicAdd(layers[v_cell], 1u)) / 8.0; //~ prepass-incompatible
}

void main() {
    o_color = vec4(heat());
}

//@ gpu Immortalis-G925
