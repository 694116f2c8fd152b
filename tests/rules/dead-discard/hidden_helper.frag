#version 300 es
precision mediump float;

uniform float u_cutoff; // shadelint: range(0, 0.5)
in vec4 v_color;
out vec4 o_color;

void cut(float alpha) {
    if (alpha < u_cutoff) {
        discard; //~ dead-discard
    }
}

void main() {
    cut(max(v_color.a, 0.5));
    o_color = v_color;
}
