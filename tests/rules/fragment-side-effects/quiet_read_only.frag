#version 310 es
precision mediump float;

layout(std430, binding = 0) buffer Seen { highp uint seen[]; };

flat in highp uint v_object;
out vec4 o_color;

void main() {
    o_color = vec4(float(seen[v_object]));
}
