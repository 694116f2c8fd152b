#version 300 es
precision mediump float;

in vec3 v_base, v_light, v_limit;
out vec4 o_color;

#define GRADE(c) (min((c) * (c) * v_light, v_limit) * v_light)

void main() {
    vec3 once = GRADE(v_base); //~ fp16-packing
    o_color = vec4(GRADE(once), 1.0);
}
