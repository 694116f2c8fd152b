#version 300 es
precision mediump float;

in vec3 v_base, v_light, v_limit;
out vec4 o_color;

vec3 grade(vec3 c) {
    return min(c * c * v_light, v_limit) * v_light; //~ fp16-packing
}

void main() {
    o_color = vec4(grade(grade(v_base)), 1.0);
}
