export const LessonItems = () => null;
