"The pictures of this train were removed, because the station keeps them only for a time.": "Зображення цього поїзда видалено, бо станція зберігає їх обмежений час."
"Picture removed": "Зображення видалено"
"photo removed": "фото видалено"
