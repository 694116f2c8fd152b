#version 300 es
precision mediump float;

in vec3 v_diffuse; //~ varying-packing
in vec3 v_specular;
out vec4 o_color;

vec4 opaque(vec3 color) {
    return vec4(color, 1.0);
}

void main() {
    o_color = opaque(v_diffuse) * opaque(v_specular);
}
