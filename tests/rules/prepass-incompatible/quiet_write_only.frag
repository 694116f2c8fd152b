#version 310 es
precision mediump float;

layout(std430, binding = 0) buffer Layers { highp uint layers[]; };

flat in highp uint v_cell;
out vec4 o_color;

void main() {
    atomicAdd(layers[v_cell], 1u);
    o_color = vec4(1.0);
}

//@ gpu Immortalis-G925
