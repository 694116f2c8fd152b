#version 300 es
precision mediump float;

in vec4 v_color; //~ varying-width
out vec4 o_color;

float luma(vec4 color) {
    return dot(color.rgb, vec3(0.25, 0.625, 0.125));
}

void main() {
    o_color = vec4(luma(v_color), luma(v_color * v_color), 0.0, 1.0);
}
