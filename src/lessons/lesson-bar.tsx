export const LessonBar = () => null;
