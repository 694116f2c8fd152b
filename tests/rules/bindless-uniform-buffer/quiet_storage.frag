#version 450
#extension GL_EXT_nonuniform_qualifier : require

layout(location = 0) in vec4 v_a;
layout(location = 0) out vec4 o_color;
layout(location = 1) flat in int v_material;
layout(set = 0, binding = 0) readonly buffer Material { vec4 tint; } materials[];

void main() {
    o_color = v_a * materials[nonuniformEXT(v_material)].tint;
}
