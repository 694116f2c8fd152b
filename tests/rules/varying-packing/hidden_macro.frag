#version 300 es
precision mediump float;

#define VARYING(type, name) in mediump type name

VARYING(vec3, v_color); //~ varying-packing
VARYING(float, v_alpha);
out vec4 o_color;

void main() {
    o_color = vec4(v_color, v_alpha);
}
