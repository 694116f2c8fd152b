#version 300 es
precision mediump float;

in vec2 v_corner; // shadelint: range(-1, 1)
out vec4 o_color;

void main() {
    o_color.r = sqrt(1.0 - dot(v_corner, v_corner)); //~ undefined-result
    o_color.g = asin(v_corner.x * 2.0); //~ undefined-result
    o_color.b = smoothstep(0.8, 0.2, v_corner.x); //~ undefined-result
    o_color.a = smoothstep(1.0, 0.0, v_corner.y); //~ undefined-result
}
