#version 450
#extension GL_EXT_nonuniform_qualifier : require

layout(location = 0) in vec4 v_a;
layout(location = 0) out vec4 o_color;
layout(location = 1) flat in int v_material;
layout(set = 0, binding = 0) uniform Material { vec4 tint; } materials[];

vec4 tintOf(int id) {
    return materials[nonuniformEXT(id)].tint; //~ bindless-uniform-buffer
}

void main() {
    o_color = v_a * tintOf(v_material);
}
