#version 450
// Instanced depth-only pass into the sun's shadow map.

layout(set = 0, binding = 0) uniform Light {
    mat4 viewProjection;
    vec3 direction; // towards the light
    float normalBias;
    float depthBias;
} light;

layout(set = 1, binding = 0) uniform Instances {
    mat4 models[128];
} instances;

layout(location = 0) in vec3 inPosition;
layout(location = 1) in vec3 inNormal;

void main() {
    mat4 model = instances.models[gl_InstanceIndex];
    vec3 world = (model * vec4(inPosition, 1.0)).xyz;
    vec3 normal = normalize(mat3(model) * inNormal);

    // Surfaces that the light only grazes need the most bias.
    float grazing = 1.0 - abs(dot(normal, light.direction));
    world -= normal * (grazing * light.normalBias) + light.direction * light.depthBias;

    precise vec4 clip = light.viewProjection * vec4(world, 1.0);
    // Casters in front of the near plane are flattened onto it.
    gl_Position = vec4(clip.xy, max(clip.z, 0.0), clip.w);
}
