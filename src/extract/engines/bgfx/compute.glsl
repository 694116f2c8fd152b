// Our own declarations for a compute shader. Only desktop GLSL pastes tokens, so it is read as that.
#include <bgfx_shader.sh>
#define NUM_THREADS(x, y, z) layout(local_size_x = x, local_size_y = y, local_size_z = z) in;
#define SHARED shared
#define BUFFER_RO(name, type, slot) layout(std430, binding = slot) readonly buffer name##Buffer { type name[]; }
#define BUFFER_WO(name, type, slot) layout(std430, binding = slot) writeonly buffer name##Buffer { type name[]; }
#define BUFFER_WR BUFFER_WO
#define BUFFER_RW(name, type, slot) layout(std430, binding = slot) buffer name##Buffer { type name[]; }
#define IMAGE2D_RO(name, format, slot) layout(format, binding = slot) readonly uniform highp image2D name
#define IMAGE2D_WO(name, format, slot) layout(format, binding = slot) writeonly uniform highp image2D name
#define IMAGE2D_WR IMAGE2D_WO
